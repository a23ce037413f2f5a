shows: An Ack names a grant that is not in the capture.
with: {service: mcptt, control_key: null, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, talk, hang-up]
alter:
  request-granted: lose
expect:
  findings:
    exactly: true
    present:
      - {code: control-packet-lost, frame: request-granted-ack}
