shows: Service authorisation comes before key provision.
with: {xml_protection: false}
script: [registration, sign-in, service-authorization, key-provision, configuration, groups]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: [15a1, 15b1], frame: authorization-request}
