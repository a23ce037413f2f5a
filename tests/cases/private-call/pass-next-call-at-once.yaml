shows: Step 23 is about this call's ports only.
script:
  - authorization
  - {play: private-emergency-call, alter: {quiet: omit}}
  - {play: private-emergency-call, with: {ue_port: 42000, server_port: 22000}}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: [PASS, PASS]
