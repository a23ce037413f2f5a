shows: The UE talks while it is in the queue.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: Floor Request
  - network: Floor Queue Position Info
  - ue: rtp
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 14, frame: rtp}
