shows: A wrong TrK is no fault of the KMS.
keys: [keylog, InK, wrong TrK]
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    present:
      - supplied-key-wrong
      - {code: content-closed, cause: supplied-key-wrong}
    absent: [key-material-invalid]
