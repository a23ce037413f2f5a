shows: With mc_granted in the answer, step 5 is optional.
script: [authorization, private-emergency-call]
alter:
  private-call-setup: {with: {granted_in_sdp: true}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
