shows: The call is captured from its INVITE.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, hang-up]
expect:
  findings:
    exactly: true
    absent: [capture-started-late]
