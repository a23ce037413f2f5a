shows: The scope lacks openid.
with: {service: mcptt}
script: [authorization]
alter:
  authentication-request: {replace: {scope=openid+: scope=}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 3a2, field: scope, frame: authentication-request}
