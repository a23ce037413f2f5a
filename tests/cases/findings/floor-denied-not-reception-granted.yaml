shows: A Receive Media Response that grants.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: Receive Media Request}
  - {network: Receive Media Response, delay: 0.5}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [floor-denied]
  access_times_ms: []
