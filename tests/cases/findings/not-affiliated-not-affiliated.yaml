shows: A bare 403 for a group that the UE is affiliated to.
with: {service: mcptt, xml_protection: false}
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
      - request-failed
    absent: [not-affiliated]
