shows: The first INVITE gets no 100 (Trying), and the upgrade gets one.
script: [authorization, private-emergency-call]
alter:
  trying: omit
  upgrade: {then: [network: trying]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
