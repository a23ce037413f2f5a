shows: The REFER does not name the session.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - pre-established-session
alter:
  call-refer: {headers: {Target-Dialog: null}}
expect:
  cases:
    mcptt-pre-established-call-co: {verdict: FAIL, step: 1, field: target-dialog, frame: call-refer}
    mcptt-pre-established-session: PASS
