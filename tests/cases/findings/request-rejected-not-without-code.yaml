shows: A 403 whose Warning has no MC code is another failure.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 403 Forbidden, headers: {Warning: '399 as.example.org "barred"'}}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - request-failed
    absent: [request-rejected]
