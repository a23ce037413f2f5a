shows: The UE talks without asking.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - network: Floor Idle
  - ue: rtp
  - hang-up
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 14, frame: rtp}
