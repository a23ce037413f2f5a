shows: RTP is sent in clear although a PCK was agreed.
script: [authorization, private-emergency-call]
alter:
  media: {protection: clear}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 5, frame: media}
