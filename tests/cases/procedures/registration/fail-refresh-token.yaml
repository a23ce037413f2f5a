shows: The refresh presents a token that was never issued.
with: {service: mcptt}
script: [authorization, token-refresh]
alter:
  refresh-request: {with: {refresh_token: made-up}}
expect:
  exit: 1
  cases:
    mcx-token-refresh: {verdict: FAIL, step: 1, field: refresh_token, frame: refresh-request}
