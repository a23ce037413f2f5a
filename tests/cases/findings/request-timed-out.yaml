shows: A 100 (Trying) is an answer, but nothing follows it.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite, repeat: 1}
  - {network: trying}
  - {wait: 200}
expect:
  findings:
    exactly: true
    present:
      - {code: request-timed-out, frame: group-invite}
    absent: [request-unanswered]
