shows: The recorded end time is 3 s after the release.
script: [authorization, private-emergency-call]
alter:
  quiet: {wait: 3}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 23}
