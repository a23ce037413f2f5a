shows: The I_MESSAGE uses the keys of a period half a year before its time.
script: [authorization, private-emergency-call]
alter:
  invite: {mikey: {period: -6}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
