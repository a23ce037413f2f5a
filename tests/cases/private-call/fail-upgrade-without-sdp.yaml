shows: The upgrade has no SDP offer.
script: [authorization, private-emergency-call]
alter:
  upgrade: {without: [sdp]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 8, frame: upgrade}
