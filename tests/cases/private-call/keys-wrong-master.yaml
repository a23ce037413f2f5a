shows: A wrong KMS master secret is not the UE's fault.
keys: [keylog, TrK, InK, wrong SAKKE-master]
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 2}
