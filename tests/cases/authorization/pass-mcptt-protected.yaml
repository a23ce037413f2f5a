shows: MCPTT with XML protection, recognised without --case.
with: {service: mcptt}
script: [authorization]
expect:
  cases:
    mcptt-authorization: PASS
