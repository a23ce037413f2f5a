shows: Each of two requests in flight gets its own answer.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - {ue: affiliation-publish, label: first}
  - ue: affiliation-publish
  - {network: publish-ok, answers: first}
  - network: publish-ok
expect:
  exit: 0
  cases:
    mcptt-affiliation: [PASS, PASS]
