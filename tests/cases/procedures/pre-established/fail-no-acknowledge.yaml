shows: The UE does not acknowledge the Connect.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - pre-established-session
alter:
  connect-ack: omit
expect:
  cases:
    mcptt-pre-established-session: {verdict: FAIL, step: 8, field: Acknowledge}
