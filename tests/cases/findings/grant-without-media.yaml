shows: The UE holds the floor for 3 s in silence.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - listen
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant}
  - {wait: 3}
  - stop-talking
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: grant-without-media, frame: grant}
