shows: The upgrade is not in the capture, but its response is.
script: [authorization, private-emergency-call]
alter:
  upgrade: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 8}
