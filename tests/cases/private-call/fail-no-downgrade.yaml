shows: The UE ends the call without a downgrade.
with: {sip_transport: tcp}
script: [authorization, private-emergency-call]
alter:
  emergency-downgrade: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 13, frame: null}
