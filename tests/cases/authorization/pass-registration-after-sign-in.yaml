shows: The REGISTER without a token comes between key provision and step 15.
script: [sign-in, key-provision, registration, service-authorization, configuration, groups]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
