shows: The UE asks for its queue position after each grant, and acknowledges a Transmission Idle that asks for it.
script: [authorization, private-emergency-call]
alter:
  media: {then: [{ue: Queue Position Request}]}
  emergency-media: {then: [{ue: Queue Position Request}]}
  last-media: {then: [{ue: Queue Position Request}]}
  idle: {ack: true, then: [{ue: Transmission Control Ack}]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
