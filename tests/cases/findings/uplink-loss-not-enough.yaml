shows: 4% of an uplink stream is absent.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
alter:
  media: {seconds: 1, loss: 0.04}
expect:
  findings:
    exactly: true
    absent: [uplink-loss]
