shows: The session type is not private.
script: [authorization, private-emergency-call]
alter:
  invite: {replace: {'>private<': '>chat<'}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: session-type, frame: invite}
