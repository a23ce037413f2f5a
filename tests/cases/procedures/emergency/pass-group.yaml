shows: A group call is raised and lowered by the UE and by the server.
with: {implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - authorization
  - group-call-setup
  - ue: peril-upgrade
  - change-accepted
  - ue: peril-cancel
  - change-accepted
  - {ue: upgrade, with: {alert: true}, add: [location]}
  - change-accepted
  - ue: downgrade
  - change-accepted
  - network: incoming-upgrade
  - ue: incoming-invite-ok
  - network: ack
  - hang-up
expect:
  exit: 0
  cases:
    mcptt-group-call-co: PASS
    mcptt-imminent-peril-upgrade-co: PASS
    mcptt-imminent-peril-cancel-co: PASS
    mcptt-emergency-upgrade-co: PASS
    mcptt-emergency-cancel-co: PASS
    mcptt-priority-change-ct: PASS
    mcvideo-group-call-co: PASS
    mcvideo-imminent-peril-upgrade-co: PASS
    mcvideo-imminent-peril-cancel-co: PASS
    mcvideo-emergency-upgrade-co: PASS
    mcvideo-emergency-cancel-co: PASS
    mcvideo-priority-change-ct: PASS
