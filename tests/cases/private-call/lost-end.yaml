shows: The capture ends just after the third grant.
script: [authorization, private-emergency-call]
alter:
  downgrade-granted: stop
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 16, frame: null}
