shows: The upgrade's 200 (OK) gets no ACK.
with: {sip_transport: tcp}
script: [authorization, private-emergency-call]
alter:
  upgrade-ack: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 9, field: ACK, frame: null}
