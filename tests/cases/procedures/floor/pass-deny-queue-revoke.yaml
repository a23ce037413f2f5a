shows: The UE obeys a denial, waits in the queue and gives way to a revoke.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: Floor Request
  - {network: Floor Deny, ack: true}
  - ue: Floor Ack
  - {ue: Floor Request, delay: 1}
  - {network: Floor Queue Position Info, ack: true}
  - ue: Floor Ack
  - ue: Floor Queue Position Request
  - network: Floor Queue Position Info
  - network: Floor Idle
  - {ue: Floor Request, delay: 1}
  - network: Floor Queue Position Info
  - network: Floor Granted
  - ue: rtp
  - network: Floor Revoke
  - {ue: rtp, seconds: 2.5, rate: 10}
  - ue: Floor Release
  - network: Floor Taken
  - ue: Unicast Media Flow Control
  - network: Floor Release Multi Talker
  - hang-up
expect:
  cases:
    mcptt-floor-control: PASS
