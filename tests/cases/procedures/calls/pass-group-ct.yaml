shows: Automatic and manual calls are released by either side, withdrawn, declined, and left ringing.
with: {implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - authorization
  - {network: incoming-group-invite, label: invite}
  - incoming-call-accepted
  - network-hangs-up
  - {set: {answer_mode: Manual}}
  - {network: incoming-group-invite, label: invite}
  - incoming-call-accepted
  - ue: session-refresh
  - change-accepted
  - hang-up
  - {network: incoming-group-invite, label: invite}
  - withdrawn-call
  - {network: incoming-group-invite, label: invite}
  - {ue: ok, status: 480 Temporarily Unavailable}
  - network: ack
  - {network: incoming-group-invite, label: invite}
  - ue: ringing
expect:
  exit: 0
  cases:
    mcptt-group-call-ct: [PASS, PASS, PASS, PASS, PASS]
    mcvideo-group-call-ct: [PASS, PASS, PASS, PASS, PASS]
