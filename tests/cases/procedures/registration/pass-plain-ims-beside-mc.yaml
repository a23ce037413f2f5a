shows: An MC client's plain IMS registration and VoLTE call are no MC procedures.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - affiliation
  - ue: plain-register
  - network: ok
  - {ue: plain-register, headers: {Expires: 0}}
  - network: ok
  - {ue: {sip: "INVITE tel:+15550100", headers: {Contact: "<${ue_contact}>"}}}
  - network: ok
  - ue: ack
  - hang-up
expect:
  exit: 0
  cases:
    mcptt-registration: absent
    mcptt-log-off: absent
    mcptt-private-call-co: absent
    mcptt-group-call-co: absent
