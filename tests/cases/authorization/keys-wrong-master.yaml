shows: A wrong KMS master secret is not the UE's fault.
with: {service: mcptt}
keys: [keylog, TrK, InK, wrong SAKKE-master]
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: [15a1, 15b1]}
