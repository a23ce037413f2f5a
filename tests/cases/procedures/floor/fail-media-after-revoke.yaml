shows: The UE releases the floor after a revoke, and talks on for more than 3 s.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call-setup
  - network: Floor Revoke
  - ue: Floor Release
  - {ue: rtp, seconds: 2.5, rate: 10}
  - {ue: rtp, label: late, delay: 0.7}
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 14, frame: late}
