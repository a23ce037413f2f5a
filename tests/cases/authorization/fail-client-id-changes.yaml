shows: With no PIXIT, the token request must still repeat the first request's client ID.
with: {service: mcptt}
script: [authorization]
alter:
  token-request: {with: {oauth_client: another-client}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 9, field: client_id, frame: token-request}
