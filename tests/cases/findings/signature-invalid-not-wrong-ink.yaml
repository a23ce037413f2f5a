shows: A wrong InK is no fault of the signer.
keys: [keylog, TrK, wrong InK]
script: [sign-in, key-provision]
expect:
  findings:
    absent: [signature-invalid]
