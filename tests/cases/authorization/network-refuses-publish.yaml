shows: The server refuses a correct PUBLISH.
script: [authorization]
alter:
  authorization-ok:
    status: 403 Forbidden
    headers: {Warning: '399 mc.example.org "101 service authorisation failed"', SIP-ETag: null, Expires: null}
    stop: true
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 16, frame: authorization-ok}
