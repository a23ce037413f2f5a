shows: The BYE is not in the capture, but its response is.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [group-call-setup, hang-up]
alter:
  bye: lose
expect:
  exit: 3
  cases:
    mcptt-group-call-co: {verdict: INCONCLUSIVE, step: 7a1}
