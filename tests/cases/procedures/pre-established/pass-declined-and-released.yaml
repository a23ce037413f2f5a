shows: The UE declines a call, and the server releases the session.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - session-setup
  - call-by-connect
  - disconnect
  - network-hangs-up
alter:
  offer-ack: {fields: {reason_code: 1}}
expect:
  cases:
    mcptt-pre-established-session: PASS
    mcptt-floor-control: absent
