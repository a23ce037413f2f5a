shows: The authentication request has no state.
with: {service: mcptt}
script: [authorization]
alter:
  authentication-request: {pattern: {'&state=\w+': ''}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 3a2, field: state, frame: authentication-request}
