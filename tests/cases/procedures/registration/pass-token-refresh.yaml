shows: The token is refreshed twice, each time with the latest refresh token.
with: {service: mcdata}
script: [authorization, token-refresh, token-refresh]
expect:
  exit: 0
  cases:
    mcx-token-refresh: [PASS, PASS]
