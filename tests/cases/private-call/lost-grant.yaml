shows: The grant is not in the capture, but its Ack is.
script: [authorization, private-emergency-call]
alter:
  granted: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 5}
