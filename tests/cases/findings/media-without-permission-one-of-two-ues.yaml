shows: The grant of one UE does not cover another.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
ues:
  - script: [holding-call, {ue: rtp, seconds: 0.5}, hang-up]
  - script: [idle-call, {ue: rtp, label: burst}, hang-up]
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst, ue: 2}
