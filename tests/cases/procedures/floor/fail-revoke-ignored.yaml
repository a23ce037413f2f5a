shows: The earliest fault is reported, though a later one is in an earlier row.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call-setup
  - network: Floor Revoke
  - {ue: rtp, delay: 7}
  - wait: 1
  - talk
  - wait: 1
alter:
  request-granted-ack: omit
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 15, field: Floor Release}
