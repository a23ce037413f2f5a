shows: Control that cannot be opened is undecided.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
keys: [keylog]
expect:
  cases:
    mcptt-floor-control: {verdict: INCONCLUSIVE, field: no key}
