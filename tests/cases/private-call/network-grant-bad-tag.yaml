shows: The grant fails authentication, so the UE rightly ignores it.
script: [authorization, private-emergency-call]
alter:
  granted: {protection: bad-tag}
  granted-ack: omit
  media: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 5}
