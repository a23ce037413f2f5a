shows: The three configuration documents are fetched in reverse order.
with: {service: mcptt}
script: [authorization]
alter:
  configuration: {instead: [configuration-subscription, fetch-service-config, fetch-user-profile, fetch-ue-config]}
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
