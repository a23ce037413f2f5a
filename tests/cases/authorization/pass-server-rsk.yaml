shows: The server's RSK opens the CSK.
with: {service: mcptt}
keys: [keylog, TrK, InK, RSK]
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
