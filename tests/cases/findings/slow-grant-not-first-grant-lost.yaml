shows: The capture lacks the first grant, as the SRTCP index shows.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant, ack: true, repeat: 1, every: 1, lose: [1]}
  - {ue: Floor Ack}
  - hang-up
expect:
  findings:
    absent: [slow-grant]
  access_times_ms: []
