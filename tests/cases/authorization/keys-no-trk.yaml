shows: Without the TrK the key set stays wrapped.
with: {service: mcptt}
keys: [keylog, InK, SAKKE-master]
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 14, field: TrK}
