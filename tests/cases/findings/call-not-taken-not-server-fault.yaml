shows: A 503 is no choice of the callee.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 503 Service Unavailable}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - request-failed
    absent: [call-not-taken]
