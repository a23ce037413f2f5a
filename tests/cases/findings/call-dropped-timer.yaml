shows: The session timer runs out with no refresh and no BYE.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {wait: 1900}
expect:
  findings:
    exactly: true
    present:
      - {code: call-dropped, frame: first-idle}
