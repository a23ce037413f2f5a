shows: Prearranged and chat calls are released by either side, cancelled, declined, and left running.
with: {implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - authorization
  - group-call-setup
  - hang-up
  - {set: {group_session_type: chat}}
  - group-call-setup
  - network-hangs-up
  - {ue: group-invite, label: invite}
  - cancelled-call
  - {ue: group-invite, label: invite}
  - {network: ok, status: 486 Busy Here}
  - ue: ack
  - group-call-setup
expect:
  exit: 0
  cases:
    mcptt-group-call-co: [PASS, PASS, PASS, PASS, PASS]
    mcvideo-group-call-co: [PASS, PASS, PASS, PASS, PASS]
