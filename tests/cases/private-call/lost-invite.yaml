shows: The INVITE is not in the capture, but its responses are.
script: [authorization, private-emergency-call]
alter:
  invite: lose
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 2}
