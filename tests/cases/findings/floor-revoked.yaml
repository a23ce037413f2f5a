shows: A pre-empted UE stops.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - {network: Transmission Revoked}
  - stop-talking
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: floor-revoked, frame: Transmission Revoked, severity: info}
