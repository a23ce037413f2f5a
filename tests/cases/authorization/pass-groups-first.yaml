shows: The group stage comes before the other two.
with: {service: mcptt}
script: [registration, sign-in, key-provision, groups, service-authorization, configuration]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
