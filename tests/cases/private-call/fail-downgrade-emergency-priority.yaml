shows: The downgrade keeps the emergency priority.
script: [authorization, private-emergency-call]
alter:
  downgrade: {headers: {Resource-Priority: "${emergency_priority}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 13, field: Resource-Priority, frame: downgrade}
