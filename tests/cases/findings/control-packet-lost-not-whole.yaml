shows: Every Ack has its message.
with: {service: mcptt, control_key: null, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, talk, hang-up]
expect:
  findings:
    exactly: true
    absent: [control-packet-lost]
