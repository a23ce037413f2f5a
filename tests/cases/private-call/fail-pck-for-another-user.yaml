shows: The PCK is sent to someone other than the callee.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {responder: "sip:other@${domain}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: responder, frame: invite}
