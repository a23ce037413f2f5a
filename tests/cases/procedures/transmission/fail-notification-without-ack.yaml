shows: The UE asks to receive, and never acknowledges the notification.
with: {service: mcvideo, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - {network: Media Transmission Notification, fields: {reception_mode: 1}, ack: true}
  - ue: Receive Media Request
  - network: Receive Media Response
  - wait: 1
expect:
  cases:
    mcvideo-reception-control: {verdict: FAIL, step: 2, field: Ack}
