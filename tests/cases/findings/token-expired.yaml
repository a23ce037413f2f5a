shows: A PUBLISH with an expired token, sent twice, is one finding and the cause of its refusal.
with: {token_lifetime: 60}
script:
  - sign-in
  - key-provision
  - {wait: 61}
  - {ue: authorizing-publish, repeat: 1}
  - {network: ok, status: 403 Forbidden, headers: {Warning: '399 as.example.org "101 failed"'}}
expect:
  findings:
    exactly: true
    present:
      - {code: token-expired, frame: authorizing-publish, side: ue}
      - {code: request-rejected, cause: token-expired}
