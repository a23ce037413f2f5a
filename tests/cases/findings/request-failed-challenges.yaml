shows: The registrar challenges for a third time.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - {ue: first-register}
  - {network: challenge}
  - {ue: register}
  - {network: challenge}
  - {ue: register}
  - {network: challenge, label: third}
expect:
  findings:
    exactly: true
    present:
      - {code: request-failed, frame: third}
