shows: The SDP answer grants.
with: {service: mcptt, granted_in_sdp: true, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {ue: rtp, delay: 4}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
  access_times_ms: []
