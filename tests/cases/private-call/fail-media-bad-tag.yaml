shows: The emergency media fail authentication under a PCK that is known to be right.
script: [authorization, private-emergency-call]
alter:
  emergency-media: {protection: bad-tag}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 10}
