shows: The UE stamps its PCK a minute late.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {time: "${now() + 60}"}}
expect:
  findings:
    exactly: true
    absent: [clock-off]
