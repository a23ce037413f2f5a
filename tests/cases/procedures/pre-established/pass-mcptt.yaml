shows: A call by REFER and a call by Connect over one session.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - pre-established-session
expect:
  cases:
    mcptt-pre-established-session: PASS
    mcptt-pre-established-call-co: PASS
    mcptt-pre-established-leave-co: PASS
    mcptt-floor-control: PASS
    mcptt-group-call-co: absent
