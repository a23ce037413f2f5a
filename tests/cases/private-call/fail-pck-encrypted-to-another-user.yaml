shows: The I_MESSAGE names the callee, but the PCK is encrypted to someone else.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {encrypted_to: "sip:other@${domain}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
