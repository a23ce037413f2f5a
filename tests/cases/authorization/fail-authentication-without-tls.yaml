shows: The IdM server is reached in clear.
with: {idms: "http://idms.${domain}"}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: [3a1, 3a2], field: TLS}
