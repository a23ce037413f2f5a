# Short calls for the cases of tests/cases/findings/. They have no sign-in, so those cases supply the CSK and the GMK.
sequences:
  idle-call:
    - {play: group-call-setup, with: {implicit_request: false}}
    - {network: "${Idle}", label: first-idle}
  holding-call:
    - {play: group-call-setup, with: {acks: false}}
    - {ue: rtp, label: media}
