shows: The 200 is not in the capture, but its ACK is.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{ue: group-invite, label: invite}, network: ringing, {network: invite-ok, lose: true}, ue: ack, hang-up]
expect:
  exit: 3
  cases:
    mcptt-group-call-co: {verdict: INCONCLUSIVE, step: 4}
