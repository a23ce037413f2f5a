shows: The ACK goes to the service identity, not to the server's Contact.
script: [authorization, private-emergency-call]
alter:
  ack: {pattern: {'^ACK \S+': "ACK ${psi}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 4, frame: ack}
