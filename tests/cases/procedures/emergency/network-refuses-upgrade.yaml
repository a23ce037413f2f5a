shows: The server refuses the upgrade, and the call goes on.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [group-call-setup, ue: upgrade, {network: ok, status: 403 Forbidden}, ue: ack, hang-up]
expect:
  exit: 3
  cases:
    mcptt-group-call-co: PASS
    mcptt-emergency-upgrade-co: {verdict: INCONCLUSIVE, step: 2, field: status}
