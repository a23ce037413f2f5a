shows: After a lost packet, a denial settles the state again.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - {network: Floor Idle, lose: true}
  - network: Floor Taken
  - ue: Floor Request
  - network: Floor Deny
  - {ue: rtp, delay: 4}
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 14, frame: rtp}
