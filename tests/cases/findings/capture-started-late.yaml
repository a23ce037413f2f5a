shows: The capture holds only the release of a call.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [registration, idle-call, hang-up]
alter:
  invite: lose
  trying: lose
  invite-ok: lose
  ack: lose
expect:
  findings:
    present:
      - {code: capture-started-late, frame: bye}
