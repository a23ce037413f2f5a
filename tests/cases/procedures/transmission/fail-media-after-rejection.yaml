shows: The UE transmits 4 s after a rejection.
with: {service: mcvideo, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: Transmission Request
  - network: Transmission Rejected
  - {ue: rtp, delay: 4}
expect:
  cases:
    mcvideo-transmission-control: {verdict: FAIL, step: 15, frame: rtp}
