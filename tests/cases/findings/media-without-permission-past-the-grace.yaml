shows: A burst goes on through repeated Revokes. The finding is at its first packet after 3 s.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {network: Floor Revoke}
  - {ue: rtp, seconds: 1.5, rate: 10}
  - {network: Floor Revoke}
  - {ue: rtp, seconds: 1.4, rate: 10}
  - {ue: rtp, label: burst, delay: 0.1}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst}
