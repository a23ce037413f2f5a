shows: The capture lacks the INVITE and its answer, so the first talk cannot be judged.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
alter:
  invite: lose
  trying: lose
  invite-ok: lose
  granted: lose
  granted-ack: lose
expect:
  cases:
    mcptt-floor-control: INCONCLUSIVE
