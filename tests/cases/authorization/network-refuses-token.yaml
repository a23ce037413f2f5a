shows: The token endpoint refuses a correct request.
with: {service: mcptt}
script: [authorization]
alter:
  token-response: {status: 503 Service Unavailable, then: [wait: 30], stop: true}
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 10, frame: token-response}
