shows: The KMS writes the UserID in hex.
script: [sign-in, key-provision]
alter:
  kms-key-set: {replace: {"${b64(uid(user))}": "${uid(user).hex()}"}}
expect:
  findings:
    exactly: true
    present:
      - {code: key-variant, side: network, severity: info}
