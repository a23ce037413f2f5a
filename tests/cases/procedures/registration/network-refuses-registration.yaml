shows: The SIP core refuses.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [registration]
alter:
  register-ok: {status: 403 Forbidden}
expect:
  exit: 3
  cases:
    mcptt-registration: {verdict: INCONCLUSIVE, step: 2, field: status}
