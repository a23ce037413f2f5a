shows: Speech at 10 packets a second arrives in bunches.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [idle-call, listen, hang-up]
alter:
  received-media: {seconds: 4, rate: 10, bunch: 0.5}
expect:
  findings:
    exactly: true
    present:
      - media-jitter
