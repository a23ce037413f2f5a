shows: The call has no end-to-end security.
script: [authorization, private-emergency-call]
alter:
  invite: {with: {end_to_end: false}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
