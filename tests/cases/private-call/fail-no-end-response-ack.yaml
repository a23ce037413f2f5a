shows: The End Response asks for an Ack and gets none.
script: [authorization, private-emergency-call]
alter:
  end-response-ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 19, frame: null}
