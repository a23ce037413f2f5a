shows: The code verifier matches its challenge but has only 42 characters.
script: [authorization]
alter:
  authentication-request: {remember: {code_verifier: "${fresh(42)}"}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 9, field: code_verifier, frame: token-request}
