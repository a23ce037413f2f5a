shows: Only the path of the form's action is compared.
with: {login_action: "https://login.example.org/login"}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
