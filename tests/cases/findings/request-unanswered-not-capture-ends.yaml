shows: The capture ends with the second copy.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 1}
expect:
  findings:
    exactly: true
    absent: [request-unanswered]
