shows: The SDP answer grants the floor, and no Floor Granted follows.
with: {service: mcptt, granted_in_sdp: true}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: rtp
  - stop-talking
expect:
  cases:
    mcptt-floor-control: PASS
