shows: A Warning of RFC 3261.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, hang-up]
alter:
  invite-ok: {headers: {Warning: '370 as.example.org "Insufficient bandwidth"'}}
expect:
  findings:
    exactly: true
    absent: [server-warning]
