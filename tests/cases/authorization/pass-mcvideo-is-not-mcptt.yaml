shows: MCPTT names in an MCVideo client's subscriptions do not start the MCPTT case.
script: [authorization]
expect:
  cases:
    mcptt-authorization: absent
