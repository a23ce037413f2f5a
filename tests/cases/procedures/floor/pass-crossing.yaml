shows: Messages that cross on the wire are no fault.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: Floor Request
  - {network: Floor Granted, ack: true}
  - {ue: Floor Request, label: repeat-crosses-grant}
  - {network: Floor Granted, ack: true}
  - ue: Floor Ack
  - ue: rtp
  - ue: Floor Release
  - {network: Floor Revoke, label: revoke-crosses-release}
  - network: Floor Idle
  - {ue: Floor Release, label: repeat-crosses-idle}
  - {network: Floor Idle, ack: true, delay: 1}
  - {ue: Floor Request, label: request-crosses-idle}
  - ue: Floor Release
  - {network: Floor Granted, label: grant-crosses-release}
  - ue: Floor Request
  - ue: rtp
  - ue: Floor Release
  - {network: Floor Deny, label: deny-crosses-release}
  - {network: Floor Granted, label: unasked, delay: 1}
  - {ue: rtp, delay: 4}
  - hang-up
  - wait: 1
expect:
  cases:
    mcptt-floor-control: PASS
