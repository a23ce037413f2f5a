shows: RTP sequence numbers wrap during the call.
with: {first_sequence_number: 65520}
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
