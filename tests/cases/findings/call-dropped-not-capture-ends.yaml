shows: The capture ends during the call.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {wait: 600}
expect:
  findings:
    exactly: true
    absent: [call-dropped]
