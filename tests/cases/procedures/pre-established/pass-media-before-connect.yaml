shows: The REFER may have brought the grant, so media without a Floor Granted is not judged.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - session-setup
  - call-by-refer
  - disconnect
  - call-by-connect
  - network: Floor Idle
alter:
  refer-ok: {then: [ue: rtp]}
expect:
  cases:
    mcptt-pre-established-session: PASS
    mcptt-floor-control: PASS
