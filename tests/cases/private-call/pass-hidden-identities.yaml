shows: The I_MESSAGE carries UIDs in place of URIs.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {hidden: true}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
