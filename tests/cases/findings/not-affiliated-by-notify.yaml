shows: A bare 403 while the last NOTIFY says affiliating.
with: {service: mcptt, affiliation_status: affiliating, xml_protection: false}
keys: [CSK, GMK]
script:
  - affiliation
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 403 Forbidden}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: not-affiliated, side: ue}
      - {code: request-failed, cause: not-affiliated}
