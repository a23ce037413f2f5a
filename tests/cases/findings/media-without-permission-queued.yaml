shows: The UE talks while it is queued.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: Floor Queue Position Info}
  - {ue: rtp, label: burst}
  - {network: "${Granted}", label: grant}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst}
