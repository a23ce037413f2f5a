shows: Nothing opens the INVITE.
keys: []
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 2}
