shows: An implicit request, a turn of listening and an explicit request.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
expect:
  cases:
    mcptt-floor-control: PASS
