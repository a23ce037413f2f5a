shows: The initiator of the I_MESSAGE is not the UE's user.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {initiator: "sip:other@${domain}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: initiator, frame: invite}
