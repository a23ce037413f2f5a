shows: An implicit request that is taken up is not yet a grant.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - {play: group-call-setup, alter: {granted: {before: [{ue: rtp, label: burst}]}}}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst}
