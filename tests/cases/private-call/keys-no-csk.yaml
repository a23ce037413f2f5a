shows: With plain XML and the PCK, only transmission control stays closed.
with: {xml_protection: false, signed_kms_requests: false}
keys: [keylog, TrK, InK, PCK]
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 5}
