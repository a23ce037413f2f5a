shows: The INVITE names nobody.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [private-call-setup, hang-up]
alter:
  invite: {without: [callee-list]}
expect:
  exit: 1
  cases:
    mcptt-private-call-co: {verdict: FAIL, step: 1, field: entry, ue: 1, frame: invite}
    mcvideo-private-call-co: {verdict: FAIL, step: 1, field: entry, ue: 2, frame: invite}
