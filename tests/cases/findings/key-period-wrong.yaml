shows: The PCK is made with the keys of the period before.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {period: -1}}
expect:
  findings:
    exactly: true
    present:
      - {code: key-period-wrong, frame: invite, side: ue}
