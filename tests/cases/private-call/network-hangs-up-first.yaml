shows: The server releases the call before the UE can.
script: [authorization, private-emergency-call]
alter:
  hang-up: {instead: [network-hangs-up]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 21}
