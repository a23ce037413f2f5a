shows: MCVideo with XML protection and MCPTT names in its subscriptions, recognised without --case.
script: [authorization]
expect:
  cases:
    mcvideo-authorization: PASS
