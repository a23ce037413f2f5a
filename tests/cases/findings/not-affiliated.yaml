shows: The refusal is the consequence of a call without affiliation.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 403 Forbidden, headers: {Warning: '399 as.example.org "120 not affiliated"'}}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: not-affiliated, frame: group-invite, side: ue}
      - {code: request-rejected, cause: not-affiliated}
