shows: The UE's own RSK opens the PCK through SAKKE-to-self.
keys: [keylog, TrK, InK, CSK]
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {to_self: true}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
