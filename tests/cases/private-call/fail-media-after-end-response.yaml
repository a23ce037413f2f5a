shows: The UE goes on sending media after its transmission has ended.
script: [authorization, private-emergency-call]
alter:
  idle: {then: [{ue: rtp, label: late, seconds: 0.5}]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 15, field: End Response}
