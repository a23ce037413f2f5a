shows: A wrong PCK is not the UE's fault.
keys: [keylog, TrK, InK, CSK, wrong PCK]
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 2}
