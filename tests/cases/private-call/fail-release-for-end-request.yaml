shows: The UE ends its transmission with Transmission Release, and the server answers as if it were an End Request.
script: [authorization, private-emergency-call]
alter:
  end-request: {instead: [{ue: Transmission Release, label: release}]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 1
  cases:
    mcvideo-private-call-emergency-co: {verdict: FAIL, step: 17, field: Transmission Release, frame: release}
