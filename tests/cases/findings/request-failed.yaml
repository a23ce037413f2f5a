shows: A 404 with an MC warning code.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: group-invite}
  - {network: invite-ok, label: refusal, status: 404 Not Found, headers: {Warning: '399 as.example.org "113 no document"'}}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: request-failed, frame: refusal}
    absent: [request-rejected]
