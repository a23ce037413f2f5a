shows: The called user raises and lowers a private call.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - {network: incoming-private-invite, label: invite}
  - incoming-call-accepted
  - emergency-upgrade
  - emergency-downgrade
  - hang-up
expect:
  exit: 0
  cases:
    mcptt-private-call-ct: PASS
    mcptt-emergency-upgrade-co: PASS
    mcptt-emergency-cancel-co: PASS
    mcvideo-private-call-ct: PASS
    mcvideo-emergency-upgrade-co: PASS
    mcvideo-emergency-cancel-co: PASS
