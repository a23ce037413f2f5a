shows: The supplied key verifies no token.
keys: [keylog, wrong token-key]
script: [sign-in]
expect:
  findings:
    exactly: true
    present:
      - supplied-key-wrong
    absent: [token-signature-invalid]
