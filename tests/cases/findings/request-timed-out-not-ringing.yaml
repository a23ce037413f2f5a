shows: The capture ends while the call rings.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: ringing}
  - {wait: 40}
expect:
  findings:
    exactly: true
    absent: [request-timed-out]
