shows: The capture ends just after a grant that asks for an Ack.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: Floor Request
  - {network: Floor Granted, ack: true}
expect:
  cases:
    mcptt-floor-control: PASS
