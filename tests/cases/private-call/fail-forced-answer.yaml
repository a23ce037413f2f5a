shows: Automatic commencement is forced.
script: [authorization, private-emergency-call]
alter:
  invite: {headers: {Priv-Answer-Mode: Auto}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: Answer-Mode, frame: invite}
