shows: The bodies are signed with a key other than the CSK.
script: [authorization, private-emergency-call]
alter:
  invite: {signature: wrong}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: signature, frame: invite}
