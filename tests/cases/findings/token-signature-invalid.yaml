shows: The ID token has a wrong signature, and the access token a right one.
keys: [keylog, token-key]
script: [sign-in]
alter:
  token-response: {pattern: {'("id_token": "[^."]+[.][^."]+[.])[^"]{8}': '\1AAAAAAAA'}}
expect:
  findings:
    exactly: true
    present:
      - {code: token-signature-invalid, frame: token-response}
