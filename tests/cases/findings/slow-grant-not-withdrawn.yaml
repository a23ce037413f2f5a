shows: The user lets go before any answer, and presses again.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {ue: Floor Release, delay: 0.2}
  - {network: "${Idle}"}
  - talk
  - hang-up
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: [80]
