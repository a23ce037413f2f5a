shows: TCP shows that the ACK was sent.
with: {sip_transport: tcp}
script: [authorization, private-emergency-call]
alter:
  ack: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 4}
