shows: An empty action sends the credentials to the authorisation endpoint.
with: {login_action: ""}
script: [authorization]
alter:
  credentials: {replace: {/login: /authorize}}
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
