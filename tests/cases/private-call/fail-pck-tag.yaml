shows: The PCK-ID has the purpose tag of a GMK.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {tag: 0}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
