shows: Over UDP the IPv4 identifications show that the ACK was sent.
script: [authorization, private-emergency-call]
alter:
  ack: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 4}
