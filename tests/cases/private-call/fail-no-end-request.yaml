shows: The UE hangs up without ending its transmission.
script: [authorization, private-emergency-call]
alter:
  stop-talking: omit
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 17, frame: null}
