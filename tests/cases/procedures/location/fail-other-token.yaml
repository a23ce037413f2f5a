shows: The report has a token that was never issued.
with: {service: mcptt}
script: [authorization, {ue: location-report, with: {access_token: made-up}}, network: ok]
expect:
  exit: 1
  cases:
    mcptt-location-report: {verdict: FAIL, step: 1, field: token}
