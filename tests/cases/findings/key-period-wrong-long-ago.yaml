shows: The PCK is made with the keys of five periods before.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {period: -5}}
expect:
  findings:
    present:
      - {code: key-period-wrong, frame: invite, side: ue}
