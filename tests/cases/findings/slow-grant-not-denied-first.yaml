shows: A denied request does not start the clock of the next.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: Floor Deny}
  - talk
  - hang-up
expect:
  findings:
    exactly: true
    absent: [slow-grant]
  access_times_ms: [80]
