shows: Over UDP the 200 (OK) gets no ACK, and the IPv4 identifications show that none was lost.
script: [authorization, private-emergency-call]
alter:
  ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 4, field: ACK, frame: null}
