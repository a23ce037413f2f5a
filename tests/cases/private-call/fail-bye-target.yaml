shows: The BYE does not go to the session identity.
script: [authorization, private-emergency-call]
alter:
  bye: {pattern: {'^BYE \S+': "BYE ${psi}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 21, frame: bye}
