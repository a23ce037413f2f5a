shows: The INVITE has no resource list.
script: [authorization, private-emergency-call]
alter:
  invite: {without: [callee-list]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: resource-lists, frame: invite}
