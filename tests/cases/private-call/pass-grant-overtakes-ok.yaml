shows: The Transmission Granted arrives before the SIP 200 (OK).
script: [authorization, private-emergency-call]
alter:
  invite-ok: {before: [{network: Transmission Granted, ack: true}]}
  granted: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
