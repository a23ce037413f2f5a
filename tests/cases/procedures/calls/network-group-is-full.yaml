shows: A 486 with a warning is the server's refusal, not a busy user.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - {ue: group-invite, label: invite}
  - {network: ok, status: 486 Busy Here, headers: {Warning: '399 mc "122 too many participants"'}}
  - ue: ack
expect:
  exit: 3
  cases:
    mcptt-group-call-co: {verdict: INCONCLUSIVE, step: 4, field: status}
