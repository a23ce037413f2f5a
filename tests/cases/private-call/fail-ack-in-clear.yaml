shows: The Ack is not protected.
script: [authorization, private-emergency-call]
alter:
  granted-ack: {protection: clear}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 7, frame: granted-ack}
