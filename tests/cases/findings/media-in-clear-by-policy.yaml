shows: A call that sets up no protection is information.
with: {service: mcptt, end_to_end: false, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
expect:
  findings:
    exactly: true
    present:
      - {code: media-in-clear, severity: info}
