shows: The group SUBSCRIBE is not in the capture, but its response is.
with: {service: mcptt}
script: [authorization]
alter:
  group-subscribe: lose
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 27}
