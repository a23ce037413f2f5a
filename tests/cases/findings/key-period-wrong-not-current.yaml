shows: The PCK is made with the current keys.
script: [sign-in, key-provision, service-authorization, private-call]
expect:
  findings:
    exactly: true
    absent: [key-period-wrong]
