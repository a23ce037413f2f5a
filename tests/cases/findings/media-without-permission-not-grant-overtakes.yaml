shows: The grant and the first media come before the 200 (OK).
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, hang-up]
alter:
  granted: omit
  invite-ok: {before: [network: Floor Granted, ue: rtp]}
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
