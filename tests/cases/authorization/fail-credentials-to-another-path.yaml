shows: The credentials are not sent to the form's action.
script: [authorization]
alter:
  credentials: {replace: {/login: /elsewhere}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 6, frame: credentials}
