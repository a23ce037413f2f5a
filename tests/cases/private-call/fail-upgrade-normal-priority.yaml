shows: The upgrade has the configuration's normal priority.
script: [authorization, private-emergency-call]
alter:
  upgrade: {headers: {Resource-Priority: "${normal_priority}"}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 8, field: Resource-Priority, frame: upgrade}
