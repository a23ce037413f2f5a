shows: The key log's secrets are wrong.
with: {service: mcptt}
keys: [wrong keylog, TrK, InK, SAKKE-master]
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: [3a1, 3a2, 3b1]}
