shows: A grant takes 299 ms, and is sent twice.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant, delay: 0.299, ack: true, repeat: 1}
  - {ue: Floor Ack}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: [299]
