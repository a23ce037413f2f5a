shows: A grant takes 301 ms.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant, delay: 0.301}
  - {ue: rtp, label: burst}
  - stop-talking
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: slow-grant, frame: grant, side: network}
  access_times_ms: [301]
