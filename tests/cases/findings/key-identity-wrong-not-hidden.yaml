shows: The identities of the PCK are hidden.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  invite: {mikey: {hidden: true}}
expect:
  findings:
    exactly: true
    absent: [key-identity-wrong]
