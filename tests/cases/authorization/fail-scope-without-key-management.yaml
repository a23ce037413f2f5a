shows: The scope lacks the key management service.
script: [authorization]
alter:
  authentication-request: {replace: {+3gpp%3Amc%3Avideo_key_management_service: ''}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 3a2, field: scope, frame: authentication-request}
