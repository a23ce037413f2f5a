shows: A Floor Request is sent three times, and another user talks later.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 2, every: 1}
  - {wait: 2}
  - listen
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: request-unanswered, frame: request, side: network}
  access_times_ms: []
