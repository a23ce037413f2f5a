shows: Speech arrives two packets at a time.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, listen, hang-up]
alter:
  received-media: {seconds: 1, bunch: 0.04}
expect:
  findings:
    exactly: true
    absent: [media-jitter]
