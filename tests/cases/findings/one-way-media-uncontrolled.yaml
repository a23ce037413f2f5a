shows: In a call without floor control only the UE sends.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - {play: group-call-setup, with: {implicit_request: false}}
  - {ue: rtp, label: burst, seconds: 6, rate: 5}
  - hang-up
alter:
  invite-ok: {pattern: {'m=application [0-9]+': m=application 0}}
expect:
  findings:
    exactly: true
    present:
      - {code: one-way-media, frame: burst, side: network}
