shows: The UE's own RSK does not open the CSK that it sends.
keys: [keylog, TrK, InK]
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: [15a1, 15b1]}
