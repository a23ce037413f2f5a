shows: The group subscription presents a token that was not issued.
with: {service: mcptt}
script: [authorization]
alter:
  group-subscribe: {with: {access_token: another-token}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 27, field: token, frame: group-subscribe}
