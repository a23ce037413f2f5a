shows: The End Request is the UE's own.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, stop-talking, hang-up]
expect:
  findings:
    exactly: true
    absent: [floor-revoked]
