shows: The SRTCP tag of the Floor Request is wrong.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
alter:
  request: {protection: bad-tag}
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, field: srtp, frame: request}
