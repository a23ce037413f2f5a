shows: The upgrade raises an alert without a location.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [group-call-setup, {ue: upgrade, with: {alert: true}}, change-accepted]
expect:
  exit: 1
  cases:
    mcptt-emergency-upgrade-co: {verdict: FAIL, step: 1, field: location, ue: 1, frame: upgrade}
    mcvideo-emergency-upgrade-co: {verdict: FAIL, step: 1, field: location, ue: 2, frame: upgrade}
