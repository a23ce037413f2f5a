shows: T101 runs out once before the End Response comes.
script: [authorization, private-emergency-call]
alter:
  end-request: {repeat: 1, every: 1}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
