shows: MCVideo names in the document subscriptions are right too.
with: {subscription_service: mcvideo}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
