shows: The token request has another redirect URI.
script: [authorization]
alter:
  token-request: {with: {redirect_uri: "https://client.example.org/other"}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 9, field: redirect_uri, frame: token-request}
