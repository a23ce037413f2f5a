shows: The UE does not answer the End Request of the server.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - group-call-setup
  - network: Transmission End Request
  - wait: 4
  - hang-up
  - wait: 1
expect:
  cases:
    mcvideo-transmission-control: {verdict: FAIL, step: 18, field: End Response}
