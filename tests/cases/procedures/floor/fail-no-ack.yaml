shows: The UE talks without acknowledging the grant.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
alter:
  granted-ack: omit
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 6, field: Floor Ack, frame: null}
