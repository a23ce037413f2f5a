shows: Loss in a stream from the UE is not downlink loss.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
alter:
  media: {seconds: 1, loss: 0.2}
expect:
  findings:
    exactly: true
    present:
      - uplink-loss
    absent: [media-loss]
