shows: The KMS sends a key set.
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    absent: [kms-error]
