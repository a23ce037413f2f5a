shows: The authentication request has no acr_values.
with: {service: mcptt}
script: [authorization]
alter:
  authentication-request: {pattern: {'&acr_values=[^&]+': ''}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 3a2, field: acr_values, frame: authentication-request}
