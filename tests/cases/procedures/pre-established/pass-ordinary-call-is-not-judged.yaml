shows: An on-demand call is no pre-established session.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
expect:
  cases:
    mcptt-pre-established-session: absent
    mcptt-pre-established-call-co: absent
