shows: The KMS writes the UserID in base64.
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    absent: [key-variant]
