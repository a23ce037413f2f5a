shows: A wrong CSK is not the UE's fault.
keys: [keylog, TrK, InK, wrong CSK]
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: [15a1, 15b1]}
