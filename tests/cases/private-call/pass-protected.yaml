shows: The whole table, recognised without --case.
script: [authorization, private-emergency-call]
expect:
  cases:
    mcvideo-private-call-emergency-co: PASS
