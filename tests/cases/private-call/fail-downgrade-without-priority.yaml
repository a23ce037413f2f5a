shows: The downgrade has no Resource-Priority.
script: [authorization, private-emergency-call]
alter:
  downgrade: {headers: {Resource-Priority: null}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 13, field: Resource-Priority, frame: downgrade}
