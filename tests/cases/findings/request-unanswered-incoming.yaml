shows: The UE never answers an INVITE.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {network: incoming-group-invite, repeat: 3}
  - {wait: 40}
expect:
  findings:
    exactly: true
    present:
      - {code: request-unanswered, frame: incoming-group-invite}
