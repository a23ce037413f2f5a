shows: A loss before the request hides no answer.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {network: Floor Taken, lose: true}
  - {network: "${Idle}"}
  - {ue: "${Request}", label: request, repeat: 2}
  - {wait: 5}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - request-unanswered
    absent: [answer-not-captured]
