shows: The code challenge method is plain.
with: {authenticate_by: POST}
script: [authorization]
alter:
  authentication-request: {replace: {=S256: =plain}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 3b1, field: code_challenge_method, frame: authentication-request}
