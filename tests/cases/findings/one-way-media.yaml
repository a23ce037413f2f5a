shows: Another user talks for 3 s and nothing arrives.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - stop-talking
  - {network: Floor Taken}
  - {wait: 3}
  - {network: "${Idle}"}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: one-way-media, frame: Floor Taken}
