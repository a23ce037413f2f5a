shows: The downgrade says that the emergency goes on.
script: [authorization, private-emergency-call]
alter:
  downgrade: {with: {emergency: true}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 13, field: emergency-ind, frame: downgrade}
