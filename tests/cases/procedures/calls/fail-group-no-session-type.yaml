shows: The INVITE lacks the session type.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [group-call-setup, hang-up]
alter:
  invite: {pattern: {"<session-type>.*": ""}}
expect:
  exit: 1
  cases:
    mcptt-group-call-co: {verdict: FAIL, step: 1, field: session-type, ue: 1, frame: invite}
    mcvideo-group-call-co: {verdict: FAIL, step: 1, field: session-type, ue: 2, frame: invite}
