shows: The End Request fails authentication under a CSK that is known to be right.
script: [authorization, private-emergency-call]
alter:
  end-request: {protection: bad-tag}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 17, frame: end-request}
