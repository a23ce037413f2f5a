shows: A second talker is announced, and a stale Deny arrives, while the UE holds the floor.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {network: Floor Taken, fields: {indicator: normal dual-floor}}
  - {network: rtp}
  - {network: Floor Deny}
  - {ue: rtp, delay: 4}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
