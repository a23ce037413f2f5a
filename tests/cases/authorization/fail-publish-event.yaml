shows: The PUBLISH names another event package.
script: [authorization]
alter:
  authorization-request: {headers: {Event: presence}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: Event, frame: authorization-request}
