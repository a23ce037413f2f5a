shows: Without --case, a call with no upgrade does not start this case.
script: [authorization, private-call]
expect:
  cases:
    mcvideo-private-call-emergency-co: absent
