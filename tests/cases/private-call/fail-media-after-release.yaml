shows: The UE sends media 2 s after the release.
script: [authorization, private-emergency-call]
alter:
  bye-ok: {then: [{ue: rtp, label: late, delay: 2}]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 23, frame: late}
