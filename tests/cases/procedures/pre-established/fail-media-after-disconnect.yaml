shows: The UE talks on after the call has ended.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - session-setup
  - call-by-connect
  - network: Floor Granted
  - disconnect
  - {ue: rtp, delay: 4}
expect:
  cases:
    mcptt-pre-established-session: PASS
    mcptt-floor-control: {verdict: FAIL, step: 14, frame: rtp}
