shows: The answer declines floor control.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - {play: group-call-setup, with: {implicit_request: false}}
  - {ue: rtp, label: burst}
  - {network: rtp}
  - hang-up
alter:
  invite-ok: {pattern: {'m=application [0-9]+': m=application 0}}
expect:
  findings:
    exactly: true
    absent: [media-without-permission]
