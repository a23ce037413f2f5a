shows: XML protection is not demanded when the configuration has it off.
with: {xml_protection: false, signed_kms_requests: false}
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
