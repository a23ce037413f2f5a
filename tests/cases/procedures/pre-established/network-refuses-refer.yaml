shows: The server refuses the call.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - session-setup
  - ue: call-refer
  - {network: ok, status: 403 Forbidden}
expect:
  cases:
    mcptt-pre-established-session: PASS
    mcptt-pre-established-call-co: {verdict: INCONCLUSIVE, step: 2}
