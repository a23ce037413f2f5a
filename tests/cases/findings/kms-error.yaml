shows: The KMS sends an error in place of a key set.
script: [sign-in, key-provision]
alter:
  kms-key-set: {bodies: [kms-error]}
expect:
  findings:
    exactly: true
    present:
      - {code: kms-error, frame: kms-key-set}
