shows: An INVITE is repeated and gets no response.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite, repeat: 3}
  - {wait: 40}
expect:
  findings:
    exactly: true
    present:
      - {code: request-unanswered, frame: group-invite}
