shows: The UE does not acknowledge the End Response.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - group-call
  - wait: 1
alter:
  end-response-ack#1: omit
expect:
  cases:
    mcvideo-transmission-control: {verdict: FAIL, step: 23, field: Ack}
