shows: The INVITE lacks P-Preferred-Service.
script: [authorization, private-emergency-call]
alter:
  invite: {headers: {P-Preferred-Service: null}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: P-Preferred-Service, frame: invite}
