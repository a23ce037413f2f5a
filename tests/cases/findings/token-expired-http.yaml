shows: An HTTP 401 is the consequence, and no rejected request.
with: {token_lifetime: 60}
script:
  - sign-in
  - {wait: 61}
  - fetch-ue-config
alter:
  ue-config: {status: 401 Unauthorized}
expect:
  findings:
    exactly: true
    present:
      - {code: token-expired, frame: ue-config-get}
      - {code: token-refused, cause: token-expired}
