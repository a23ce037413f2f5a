shows: The End Request is sent three times and never answered.
script: [authorization, private-emergency-call]
alter:
  end-request: {repeat: 2, every: 1}
  end-response: omit
  end-response-ack: omit
  idle: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 18, frame: null}
