shows: The cancellation has no Resource-Priority.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - group-call-setup
  - ue: peril-upgrade
  - change-accepted
  - {ue: peril-cancel, headers: {Resource-Priority: null}}
  - change-accepted
expect:
  exit: 1
  cases:
    mcptt-imminent-peril-cancel-co: {verdict: FAIL, step: 1, field: resource-priority}
    mcvideo-imminent-peril-cancel-co: {verdict: FAIL, step: 1, field: resource-priority}
