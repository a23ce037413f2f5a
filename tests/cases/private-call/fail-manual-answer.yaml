shows: Manual commencement is asked for.
script: [authorization, private-emergency-call]
alter:
  invite: {with: {answer_mode: Manual}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, field: Answer-Mode, frame: invite}
