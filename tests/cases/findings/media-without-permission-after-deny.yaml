shows: Media 3.1 s after a Floor Deny. The Revoke that follows is its consequence.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: Floor Deny}
  - {ue: rtp, label: burst, delay: 3.1}
  - {network: Floor Revoke, fields: {cause: 3}}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst}
      - {code: floor-revoked, severity: info, cause: media-without-permission}
