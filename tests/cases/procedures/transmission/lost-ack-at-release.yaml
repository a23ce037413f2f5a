shows: An End Response that is not acknowledged may have crossed the BYE.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - group-call-setup
  - stop-talking
  - hang-up
  - wait: 1
alter:
  end-response-ack: omit
expect:
  cases:
    mcvideo-transmission-control: {verdict: INCONCLUSIVE, step: 23}
