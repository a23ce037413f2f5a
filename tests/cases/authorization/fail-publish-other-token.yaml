shows: The encrypted token of the PUBLISH was not issued.
with: {service: mcptt}
script: [authorization]
alter:
  authorization-request: {with: {access_token: another-token}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 15b1, field: token, frame: authorization-request}
