shows: The I_MESSAGE of the CSK has a bad signature.
script: [authorization]
alter:
  authorization-request: {mikey: {signature: wrong}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15b1, field: signature, frame: authorization-request}
