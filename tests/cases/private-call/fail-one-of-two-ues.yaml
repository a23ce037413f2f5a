shows: Two calls interleave, and only the second UE deviates.
ues:
  - {}
  - alter: {granted-ack: omit}
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co:
      - {ue: 1, verdict: PASS}
      - {ue: 2, verdict: FAIL, step: 7}
