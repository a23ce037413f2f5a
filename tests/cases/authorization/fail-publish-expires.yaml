shows: The PUBLISH expires in an hour.
script: [authorization]
alter:
  authorization-request: {headers: {Expires: 3600}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: Expires, frame: authorization-request}
