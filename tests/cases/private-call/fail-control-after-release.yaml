shows: The UE asks to transmit 2 s after the release.
script: [authorization, private-emergency-call]
alter:
  bye-ok: {then: [{ue: Transmission Request, label: late, delay: 2}]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 23, frame: late}
