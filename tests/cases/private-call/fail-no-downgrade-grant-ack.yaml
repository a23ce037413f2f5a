shows: The third grant asks for an Ack and gets none.
script: [authorization, private-emergency-call]
alter:
  downgrade-granted-ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 16, frame: null}
