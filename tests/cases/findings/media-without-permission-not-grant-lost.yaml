shows: The SRTCP index shows a missing message that may be the grant.
with: {service: mcptt, acks: false, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, talk, hang-up]
alter:
  request-granted: lose
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
