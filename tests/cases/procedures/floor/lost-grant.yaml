shows: The SRTCP index shows a lost packet, which may have been the grant.
with: {service: mcptt, acks: false}
script:
  - ready-for-group-calls
  - group-call
alter:
  request: {delay: 4}
  request-granted: lose
expect:
  cases:
    mcptt-floor-control: {verdict: INCONCLUSIVE, step: 14, frame: requested-media}
