shows: A wrong InK is not the UE's fault.
with: {service: mcptt}
keys: [keylog, TrK, wrong InK, SAKKE-master]
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 11, field: InK}
