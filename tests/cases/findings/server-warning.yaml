shows: The call goes on without some members.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, hang-up]
alter:
  invite-ok: {headers: {Warning: '399 as.example.org "111 proceeded"'}}
expect:
  findings:
    exactly: true
    present:
      - {code: server-warning, frame: invite-ok}
