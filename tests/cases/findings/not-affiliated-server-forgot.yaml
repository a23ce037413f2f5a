shows: The server had said that the UE is affiliated.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - affiliation
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 403 Forbidden, headers: {Warning: '399 as.example.org "120 not affiliated"'}}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: not-affiliated, side: network}
      - request-rejected
