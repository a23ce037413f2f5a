shows: One ACK covers both copies of the 200 (OK).
script: [authorization, private-emergency-call]
alter:
  invite: {repeat: 1}
  invite-ok: {repeat: 1}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
