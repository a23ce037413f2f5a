shows: The REFER that leaves the call lacks Refer-Sub.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - pre-established-session
alter:
  leave-refer: {headers: {Refer-Sub: null}}
expect:
  cases:
    mcptt-pre-established-leave-co: {verdict: FAIL, step: 1, field: refer-sub, frame: leave-refer}
