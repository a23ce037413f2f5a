shows: A Floor Taken is not captured.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, listen, hang-up]
alter:
  taken: lose
expect:
  findings:
    exactly: true
    present:
      - {code: srtcp-index-skipped, frame: peer-idle}
