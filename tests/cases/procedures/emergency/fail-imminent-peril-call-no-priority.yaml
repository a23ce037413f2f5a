shows: The INVITE has no Resource-Priority.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [{ue: imminent-peril-invite, headers: {Resource-Priority: null}}, call-accepted]
expect:
  exit: 1
  cases:
    mcptt-imminent-peril-call-co: {verdict: FAIL, step: 1, field: resource-priority}
    mcvideo-imminent-peril-call-co: {verdict: FAIL, step: 1, field: resource-priority}
