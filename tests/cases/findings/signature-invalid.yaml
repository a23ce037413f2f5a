shows: The signature of the PCK is wrong.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {signature: wrong}}
expect:
  findings:
    exactly: true
    present:
      - {code: signature-invalid, frame: invite, side: ue}
