shows: The server refuses a correct upgrade, so there is nothing to downgrade.
script: [authorization, private-emergency-call]
alter:
  upgrade-ok: {status: 403 Forbidden}
  upgrade-granted: omit
  upgrade-granted-ack: omit
  emergency-downgrade: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 9, frame: upgrade-ok}
