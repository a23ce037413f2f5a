shows: The KMS refuses the handshake.
script:
  - sign-in
  - {network: {hello: "kms.${domain}", alert: 40}, label: alert}
expect:
  findings:
    exactly: true
    present:
      - {code: tls-alert, frame: alert, side: network}
