shows: The rule is named, but the capture holds no call.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - wait: 1
options: --case mcptt-floor-control
expect:
  cases:
    mcptt-floor-control: INCONCLUSIVE
