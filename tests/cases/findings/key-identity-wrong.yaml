shows: The PCK is encrypted to another user than it names.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {encrypted_to: "sip:other@${domain}"}}
expect:
  findings:
    present:
      - {code: key-identity-wrong, frame: invite, side: ue}
