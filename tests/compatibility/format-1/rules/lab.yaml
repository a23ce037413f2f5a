format: 1
names: [user-agent]
pixit:
  px_Lab_UserAgent: what the device calls itself
messages:
  lab-invite:
    source: Lab rule 1
    derives: mc-call-begins
    fields:
      header.user-agent: [present, {pixit: px_Lab_UserAgent}]
      sdp.media: {includes: video, why: It is a video call.}
procedures:
  lab-release:
    steps:
      - {step: "3", ue: bye, tp: 2}
      - {step: "4", network: network-200, answers: "3", tp: 2}
cases:
  lab-<service>-call:
    title: A call of our own lab
    source: Lab table 1
    for: [mcvideo]
    scope: dialog
    purposes: {"1": The call is set up., "2": It is released.}
    steps:
      - {step: "1", ue: lab-invite, tp: 1}
      - {step: "2", network: invite-200, answers: "1", tp: 1, with: {ue: sip-ack, answers: "2"}}
      - use: lab-release
