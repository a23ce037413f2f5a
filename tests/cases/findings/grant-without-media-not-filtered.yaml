shows: The capture holds no media at all.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant}
  - {ue: rtp, seconds: 3, rate: 5, lose: true}
  - stop-talking
  - hang-up
expect:
  findings:
    exactly: true
    absent: [grant-without-media]
