shows: The configuration subscription has no token.
with: {service: mcptt}
script: [authorization]
alter:
  configuration-subscribe: {without: [token-info]}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 17, frame: configuration-subscribe}
