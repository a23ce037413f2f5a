shows: The UE's 200 has no feature tags.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [{network: incoming-private-invite, label: invite}, incoming-call-accepted, hang-up]
alter:
  invite-ok: {headers: {Contact: "<${ue_contact}>"}}
expect:
  exit: 1
  cases:
    mcptt-private-call-ct: {verdict: FAIL, step: 4, field: contact, ue: 1, frame: invite-ok}
    mcvideo-private-call-ct: {verdict: FAIL, step: 4, field: contact, ue: 2, frame: invite-ok}
