shows: The capture ends after the UE configuration.
with: {service: mcptt}
script: [authorization]
alter:
  ue-config: stop
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 23, frame: null}
