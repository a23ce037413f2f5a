shows: A wrong TrK does not unwrap the key set.
keys: [keylog, wrong TrK, InK, SAKKE-master]
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 14, field: TrK}
