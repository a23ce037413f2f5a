shows: All media is protected.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
expect:
  findings:
    exactly: true
    absent: [media-in-clear]
