shows: A grant that cannot be opened is no fault of the UE.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - group-call
alter:
  request-granted: {protection: bad-tag}
expect:
  cases:
    mcvideo-transmission-control: {verdict: INCONCLUSIVE, frame: request-granted}
