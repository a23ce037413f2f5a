shows: The GMS refuses the document itself.
with: {service: mcptt}
script: [authorization, ue: group-put, {network: group-conflict, status: 409 Conflict}]
expect:
  exit: 3
  cases:
    mcx-group-creation: {verdict: INCONCLUSIVE, step: 2b, field: reason}
