shows: Resource-Priority identifies the upgrade, which lacks emergency-ind.
script: [authorization, private-emergency-call]
alter:
  upgrade: {with: {emergency: null}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 8, field: emergency-ind, frame: upgrade}
