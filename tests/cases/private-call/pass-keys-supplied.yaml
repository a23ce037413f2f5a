shows: The CSK and PCK are supplied in place of the KMS master secret.
keys: [keylog, TrK, InK, CSK, PCK]
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
