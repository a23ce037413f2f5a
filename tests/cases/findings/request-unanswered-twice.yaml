shows: Two presses go unanswered.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 2, every: 1}
  - {ue: Floor Request, label: again, delay: 8, repeat: 2, every: 1}
  - {wait: 5}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: request-unanswered, frame: request}
      - {code: request-unanswered, frame: again}
