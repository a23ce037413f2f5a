shows: The grant and its Ack come before the 200 (OK).
with: {service: mcptt}
script:
  - ready-for-group-calls
  - ue: group-invite
  - {network: Floor Granted, ack: true}
  - ue: Floor Ack
  - network: invite-ok
  - ue: ack
  - ue: rtp
expect:
  cases:
    mcptt-floor-control: PASS
