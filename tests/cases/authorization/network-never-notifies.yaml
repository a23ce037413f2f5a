shows: No NOTIFY comes, so the UE fetches no configuration.
with: {service: mcptt}
script: [authorization]
alter:
  configuration-notify: omit
  fetch-ue-config: omit
  fetch-user-profile: omit
  fetch-service-config: omit
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 19, frame: null}
