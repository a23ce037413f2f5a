shows: The third copy is denied.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 2, every: 1}
  - {network: Floor Deny}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [request-unanswered]
