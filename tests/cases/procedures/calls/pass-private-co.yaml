shows: Automatic and manual calls are released by either side, cancelled, declined, and left running.
with: {implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - authorization
  - private-call-setup
  - hang-up
  - {set: {answer_mode: Manual, end_to_end: false}}
  - private-call-setup
  - network-hangs-up
  - {ue: private-invite, label: invite}
  - cancelled-call
  - {ue: private-invite, label: invite}
  - {network: ok, status: 486 Busy Here}
  - ue: ack
  - private-call-setup
expect:
  exit: 0
  cases:
    mcptt-private-call-co: [PASS, PASS, PASS, PASS, PASS]
    mcvideo-private-call-co: [PASS, PASS, PASS, PASS, PASS]
