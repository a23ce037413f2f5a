shows: The Ack names Transmission Idle.
script: [authorization, private-emergency-call]
alter:
  granted-ack: {fields: {message_type: 15}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 7, frame: granted-ack}
