shows: A queued request is left out; the next one counts.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: Floor Queue Position Info}
  - {ue: Floor Request, delay: 1}
  - {network: "${Granted}", label: grant, delay: 2}
  - {ue: rtp, label: burst}
  - stop-talking
  - talk
  - hang-up
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: [80]
