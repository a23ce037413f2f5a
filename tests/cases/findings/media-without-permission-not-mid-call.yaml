shows: The capture begins while the UE talks.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {ue: rtp, delay: 4}
  - stop-talking
  - hang-up
alter:
  invite: lose
  trying: lose
  invite-ok: lose
  ack: lose
  granted: lose
expect:
  findings:
    absent: [media-without-permission]
