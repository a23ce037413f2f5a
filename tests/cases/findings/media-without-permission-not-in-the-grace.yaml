shows: Media within 3 s of a Revoke, and of a release.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {network: Floor Revoke}
  - {ue: rtp, delay: 2.7}
  - stop-talking
  - talk
  - {ue: rtp, delay: 2.5}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
