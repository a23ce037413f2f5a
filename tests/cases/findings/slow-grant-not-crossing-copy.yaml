shows: A copy of the request crosses its grant, and is granted again.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Granted}", label: grant, delay: 0.25}
  - {ue: Floor Request}
  - {network: Floor Granted}
  - {ue: rtp, label: burst}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: [250]
