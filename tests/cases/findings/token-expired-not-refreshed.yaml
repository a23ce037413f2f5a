shows: The token is refreshed in time.
with: {token_lifetime: 60}
script:
  - sign-in
  - {wait: 55}
  - token-refresh
  - {wait: 50}
  - fetch-ue-config
expect:
  findings:
    exactly: true
    absent: [token-expired]
