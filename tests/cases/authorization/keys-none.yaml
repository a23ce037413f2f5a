shows: Nothing opens TLS.
keys: []
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: [3a1, 3a2, 3b1]}
