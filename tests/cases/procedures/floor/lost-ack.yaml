shows: The SRTCP index shows that the Ack was sent.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
alter:
  request-granted-ack: lose
expect:
  cases:
    mcptt-floor-control: INCONCLUSIVE
