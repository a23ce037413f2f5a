shows: The callee is busy.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 486 Busy Here}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: call-not-taken, severity: info}
