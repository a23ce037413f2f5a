shows: The PUBLISH is signed with a key other than its CSK.
script: [authorization]
alter:
  authorization-request: {signature: wrong}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: signature, frame: authorization-request}
