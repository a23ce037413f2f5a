shows: The server takes up the implicit request and sends no grant.
script: [authorization, private-emergency-call]
alter:
  granted: omit
  granted-ack: omit
  media: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 5, frame: null}
