shows: A subscription to the group key alone, before step 27, is outside the table.
with: {service: mcptt}
script: [authorization]
alter:
  groups: {before: [group-key]}
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
