shows: A private call has no control stream.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [private-call-setup, hang-up]
alter:
  invite: {pattern: {"(?s)m=application.*": ""}}
  invite-ok: {pattern: {"(?s)m=application.*": ""}}
expect:
  exit: 0
  cases:
    mcptt-private-call-co: PASS
