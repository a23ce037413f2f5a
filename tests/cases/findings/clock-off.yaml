shows: The UE stamps its PCK an hour late.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {time: "${now() + 3600}"}}
expect:
  findings:
    exactly: true
    present:
      - {code: clock-off, frame: invite, side: ue}
