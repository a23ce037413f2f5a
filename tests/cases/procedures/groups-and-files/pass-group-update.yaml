shows: A PUT that replaces a document creates no group.
with: {service: mcptt}
script: [authorization, ue: group-put, network: http-ok]
expect:
  exit: 0
  cases:
    mcx-group-creation: absent
