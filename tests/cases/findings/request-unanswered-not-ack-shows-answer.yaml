shows: The responses are not captured, but the ACK is.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [registration, idle-call, hang-up]
alter:
  invite: {repeat: 2}
  trying: lose
  invite-ok: lose
expect:
  findings:
    absent: [request-unanswered]
