shows: The SRTCP index shows that the second Ack was sent.
script: [authorization, private-emergency-call]
alter:
  upgrade-granted-ack: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 11a1}
