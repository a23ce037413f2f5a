shows: The token request has a code that was not issued.
script: [authorization]
alter:
  token-request: {with: {code: another-code}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 9, field: code, frame: token-request}
