shows: Nothing numbers clear control, but the UE asked once and then talked.
with: {service: mcptt, acks: false, control_key: null, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, talk, hang-up]
alter:
  request-granted: lose
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
