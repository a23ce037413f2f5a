shows: Configuration comes before service authorisation, as in the published test.
script: [registration, sign-in, key-provision, configuration, service-authorization, groups]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
