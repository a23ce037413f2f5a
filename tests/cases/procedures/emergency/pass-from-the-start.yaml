shows: Calls begin as emergency and imminent-peril calls.
with: {implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [authorization, ue: emergency-invite, call-accepted, hang-up, ue: imminent-peril-invite, call-accepted, hang-up]
expect:
  exit: 0
  cases:
    mcptt-group-call-co: [PASS, PASS]
    mcptt-emergency-call-co: PASS
    mcptt-imminent-peril-call-co: PASS
    mcvideo-group-call-co: [PASS, PASS]
    mcvideo-emergency-call-co: PASS
    mcvideo-imminent-peril-call-co: PASS
