shows: A refresh repeats a false indication in a call that was never raised.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [group-call-setup, {ue: downgrade, headers: {Resource-Priority: null}}, change-accepted, hang-up]
expect:
  exit: 0
  cases:
    mcptt-group-call-co: PASS
    mcptt-emergency-cancel-co: absent
