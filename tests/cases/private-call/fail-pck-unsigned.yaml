shows: The I_MESSAGE has no signature.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {signature: none}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: signature, frame: invite}
