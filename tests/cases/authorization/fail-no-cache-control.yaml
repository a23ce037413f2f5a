shows: The token request lacks Cache-Control.
with: {service: mcptt}
script: [authorization]
alter:
  token-request: {headers: {Cache-Control: null}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 9, field: Cache-Control, frame: token-request}
