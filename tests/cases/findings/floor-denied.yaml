shows: Ordinary arbitration is information.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: Floor Deny}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: floor-denied, frame: Floor Deny, severity: info}
