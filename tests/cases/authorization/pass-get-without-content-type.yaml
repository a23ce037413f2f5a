shows: The authentication GET has no body, and no Content-Type.
with: {service: mcptt}
script: [authorization]
alter:
  authentication-request: {headers: {Content-Type: null}}
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
