shows: Without the CSK the call is recognised, and its INVITE is undecided.
with: {service: mcptt, implicit_request: false}
script: [authorization, group-call-setup, hang-up]
keys: [keylog, TrK, InK]
expect:
  exit: 3
  cases:
    mcptt-group-call-co: {verdict: INCONCLUSIVE, step: 1}
