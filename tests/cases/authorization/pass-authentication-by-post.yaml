shows: Branch 3b1, with a new TLS connection to the token endpoint (8a1).
with: {service: mcptt, authenticate_by: POST}
script: [authorization]
alter:
  token-request: {reconnect: true}
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
