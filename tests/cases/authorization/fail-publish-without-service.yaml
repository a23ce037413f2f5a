shows: The PUBLISH lacks P-Preferred-Service.
script: [authorization]
alter:
  authorization-request: {headers: {P-Preferred-Service: null}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: P-Preferred-Service, frame: authorization-request}
