shows: The 200 (OK) gets no ACK.
with: {sip_transport: tcp}
script: [authorization, private-emergency-call]
alter:
  ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 4, field: ACK, frame: null}
