shows: The offer has no video.
script: [authorization, private-emergency-call]
alter:
  invite: {pattern: {'(?s)m=video.*?(?=m=application)': ''}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 2, frame: invite}
