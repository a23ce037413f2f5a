shows: The CANCEL has another Request-URI than its INVITE.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{ue: group-invite, label: invite}, cancelled-call]
alter:
  cancel: {replace: {CANCEL sip:mcptt: CANCEL sip:other}}
expect:
  exit: 1
  cases:
    mcptt-group-call-co: {verdict: FAIL, step: 2, field: request_uri, frame: cancel}
