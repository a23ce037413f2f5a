shows: The capture ends while the called user is alerted.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{ue: private-invite}, network: ringing, wait: 5]
expect:
  exit: 0
  cases:
    mcptt-private-call-co: PASS
