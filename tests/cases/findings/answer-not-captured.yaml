shows: The SRTCP index shows that the answer to the last copy is missing from the capture.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 2}
  - {network: Floor Deny, lose: true}
  - {network: "${Idle}"}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: answer-not-captured, frame: request, side: capture}
    absent: [request-unanswered]
