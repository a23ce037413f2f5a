shows: The user only taps the key.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - listen
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant}
  - {wait: 1}
  - stop-talking
  - hang-up
expect:
  findings:
    exactly: true
    absent: [grant-without-media]
