shows: The server refuses a correct INVITE.
script: [authorization, private-emergency-call]
alter:
  invite-ok: {status: 480 Temporarily Unavailable}
  ack: {then: [wait: 30], stop: true}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 4, frame: invite-ok}
