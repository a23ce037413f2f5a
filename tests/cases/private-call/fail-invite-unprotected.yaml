shows: The service configuration demands XML protection, and the INVITE has none.
script: [authorization, private-emergency-call]
alter:
  invite: {signature: none, encryption: none}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
