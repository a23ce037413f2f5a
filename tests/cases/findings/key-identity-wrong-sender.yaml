shows: The PCK comes from another user than the one signed in.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {initiator: "sip:other@${domain}"}}
expect:
  findings:
    exactly: true
    present:
      - {code: key-identity-wrong, frame: invite}
