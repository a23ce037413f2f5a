shows: The INVITE is sent again with credentials.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - {ue: group-invite, label: invite}
  - {network: ok, status: 407 Proxy Authentication Required}
  - ue: ack
  - {ue: group-invite, sip: INVITE, pattern: {'(To: <[^>]*>);tag=.*': '\1'}}
  - call-accepted
  - hang-up
expect:
  exit: 0
  cases:
    mcptt-group-call-co: PASS
