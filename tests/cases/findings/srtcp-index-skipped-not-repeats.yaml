shows: Repeated messages have indices of their own.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, listen, hang-up]
alter:
  taken: {repeat: 1}
expect:
  findings:
    exactly: true
    absent: [srtcp-index-skipped]
