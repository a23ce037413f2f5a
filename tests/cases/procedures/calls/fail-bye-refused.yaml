shows: The UE turns down the server's BYE.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [group-call-setup, network-hangs-up]
alter:
  bye-ok: {status: 403 Forbidden}
expect:
  exit: 1
  cases:
    mcptt-group-call-co: {verdict: FAIL, step: 7b2, field: status}
