shows: The imminent peril has the emergency value of the service configuration.
with: {service: mcptt, implicit_request: false}
script:
  - authorization
  - group-call-setup
  - {ue: peril-upgrade, headers: {Resource-Priority: "${emergency_priority}"}}
  - change-accepted
expect:
  exit: 1
  cases:
    mcptt-imminent-peril-upgrade-co: {verdict: FAIL, step: 1, field: resource-priority}
