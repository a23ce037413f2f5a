shows: The KMS never responds.
script:
  - sign-in
  - {ue: kms-init}
  - {wait: 40}
expect:
  findings:
    exactly: true
    present:
      - {code: request-timed-out, frame: kms-init}
