shows: The implicit flow is asked for.
with: {service: mcptt}
script: [authorization]
alter:
  authentication-request: {replace: {response_type=code: response_type=token}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 3a2, field: response_type, frame: authentication-request}
