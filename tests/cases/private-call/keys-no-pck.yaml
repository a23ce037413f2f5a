shows: The UE's own RSK does not open the PCK that it sends.
keys: [keylog, TrK, InK, CSK]
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 2}
