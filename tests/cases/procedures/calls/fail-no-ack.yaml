shows: The 200 is repeated and never acknowledged.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [group-call-setup, wait: 2, hang-up]
alter:
  invite-ok: {repeat: 3}
  ack: omit
expect:
  exit: 1
  cases:
    mcptt-group-call-co: {verdict: FAIL, step: 5a}
    mcvideo-group-call-co: {verdict: FAIL, step: 5a}
