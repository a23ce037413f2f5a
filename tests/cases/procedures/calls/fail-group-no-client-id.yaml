shows: The INVITE lacks the client ID.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [group-call-setup, hang-up]
alter:
  invite: {with: {client_id_element: ''}}
expect:
  exit: 1
  cases:
    mcptt-group-call-co: {verdict: FAIL, step: 1, field: client-id, ue: 1, frame: invite}
    mcvideo-group-call-co: {verdict: FAIL, step: 1, field: client-id, ue: 2, frame: invite}
