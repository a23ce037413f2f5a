shows: A public key of the KMS certificate is no point.
script:
  - sign-in
  - {ue: kms-init}
  - {network: kms-certificate, replace: {<PubAuthKey>04: <PubAuthKey>0400}}
expect:
  findings:
    exactly: true
    present:
      - {code: key-material-invalid, frame: kms-certificate, side: network}
