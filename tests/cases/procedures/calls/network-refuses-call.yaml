shows: The user is not affiliated.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - {ue: group-invite, label: invite}
  - {network: ok, status: 403 Forbidden, headers: {Warning: '399 mc "120 user is not affiliated to this group"'}}
  - ue: ack
expect:
  exit: 3
  cases:
    mcptt-group-call-co: {verdict: INCONCLUSIVE, step: 4, field: status}
    mcvideo-group-call-co: {verdict: INCONCLUSIVE, step: 4, field: status}
