shows: Both sides release at once.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - group-call-setup
  - {ue: bye, label: own-bye}
  - network: bye
  - {ue: ok, status: 481 Call Does Not Exist}
  - {network: ok, answers: own-bye}
expect:
  exit: 0
  cases:
    mcptt-group-call-co: PASS
