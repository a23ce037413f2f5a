shows: Without the TrK the key set stays closed.
keys: [keylog, InK]
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    present:
      - {code: content-closed, frame: kms-key-set, side: capture}
