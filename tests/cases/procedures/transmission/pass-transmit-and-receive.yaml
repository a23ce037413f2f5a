shows: An implicit request, an automatic reception and an explicit request.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - group-call
expect:
  cases:
    mcvideo-transmission-control: PASS
    mcvideo-reception-control: PASS
    mcptt-floor-control: absent
