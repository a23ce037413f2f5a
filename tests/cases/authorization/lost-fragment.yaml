shows: One IP fragment of the PUBLISH is not in the capture.
script: [authorization]
alter:
  authorization-request: {lose: [2]}
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: [15a1, 15b1]}
