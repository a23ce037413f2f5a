shows: A Transmission Granted may follow a grant in the SDP answer.
script: [authorization, private-emergency-call]
alter:
  invite-ok: {with: {granted_in_sdp: true}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
