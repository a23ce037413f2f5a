shows: Accept-Contact lacks explicit.
script: [authorization, private-emergency-call]
alter:
  invite: {replace: {mcvideo;require;explicit: mcvideo;require}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: Accept-Contact, frame: invite}
