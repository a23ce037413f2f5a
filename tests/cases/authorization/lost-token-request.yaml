shows: The segment with the token request is not in the capture.
with: {service: mcptt}
script: [authorization]
alter:
  token-request: lose
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 9}
