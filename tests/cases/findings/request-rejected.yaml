shows: A 403 with warning 116, sent twice.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, repeat: 1, status: 403 Forbidden, headers: {Warning: '399 as.example.org "116 not a member"'}}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: request-rejected, frame: refusal, side: network}
