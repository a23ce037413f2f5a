shows: An implicit request is granted late.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
alter:
  granted: {delay: 0.9}
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: []
