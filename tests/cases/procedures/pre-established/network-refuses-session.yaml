shows: The server refuses the session.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - session-setup
alter:
  invite-ok: {status: 403 Forbidden}
expect:
  cases:
    mcptt-pre-established-session: {verdict: INCONCLUSIVE, step: 3, frame: invite-ok}
