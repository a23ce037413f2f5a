shows: A request that is repeated too often and never answered fails nothing.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - {ue: Floor Request, repeat: 4, every: 1}
  - wait: 7
  - hang-up
expect:
  cases:
    mcptt-floor-control: PASS
