shows: The UE talks in an incoming call without asking.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - {network: incoming-group-invite}
  - incoming-call-accepted
  - {network: "${Idle}"}
  - {ue: rtp, label: burst}
  - network-hangs-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst}
