shows: The second grant asks for an Ack and gets none.
script: [authorization, private-emergency-call]
alter:
  upgrade-granted-ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 11a1, frame: null}
