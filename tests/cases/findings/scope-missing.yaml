shows: The UE asks for no key management scope. Two requests are one finding.
with: {scopes: "openid 3gpp:mc:video_service"}
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    present:
      - {code: scope-missing, frame: kms-init, side: ue}
