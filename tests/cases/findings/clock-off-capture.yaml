shows: The UE and the KMS agree on another day.
script: [sign-in, key-provision]
alter:
  kms-init: {replace: {<Time>2026-09-21: <Time>2026-09-22}}
  kms-certificate: {replace: {<Time>2026-09-21: <Time>2026-09-22}}
expect:
  findings:
    exactly: true
    present:
      - {code: clock-off, side: capture}
