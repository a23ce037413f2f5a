shows: The server refuses reception for want of resources.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: Receive Media Request}
  - {network: Receive Media Response, fields: {result: 0, cause: 6}}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: floor-denied, severity: warning}
