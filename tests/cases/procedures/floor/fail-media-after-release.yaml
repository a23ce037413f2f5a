shows: The UE talks on after the server has released the call.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call-setup
  - network-hangs-up
  - {ue: rtp, delay: 4}
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 33, frame: rtp}
