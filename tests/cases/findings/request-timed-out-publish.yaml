shows: A PUBLISH is sent five times.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: affiliation-publish, repeat: 4}
expect:
  findings:
    exactly: true
    present:
      - {code: request-timed-out, frame: affiliation-publish}
    absent: [request-unanswered]
