shows: The PUBLISH lacks the poc-settings body.
script: [authorization]
alter:
  authorization-request: {without: [poc-settings]}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: poc-settings, frame: authorization-request}
