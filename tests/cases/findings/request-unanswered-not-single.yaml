shows: A request that is not repeated.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {wait: 5}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [request-unanswered]
