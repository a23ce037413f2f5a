shows: Both ends hang up at once.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {network: bye}
  - {ue: bye}
  - {ue: ok}
  - {network: ok, status: 481 Call Does Not Exist}
expect:
  findings:
    exactly: true
    absent: [call-dropped]
