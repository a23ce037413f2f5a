shows: 8% of a downlink stream is absent.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, listen, hang-up]
alter:
  received-media: {seconds: 1, loss: 0.08}
expect:
  findings:
    exactly: true
    absent: [media-loss]
