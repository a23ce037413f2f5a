shows: The request is signed with another key; the responses prove the InK right.
script: [authorization]
alter:
  kms-init: {signature: wrong}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 11, field: signature, frame: kms-init}
