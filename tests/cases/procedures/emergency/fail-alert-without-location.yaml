shows: The alert has no location.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [{ue: alert, without: [location]}, network: ok]
expect:
  exit: 1
  cases:
    mcptt-emergency-alert-co: {verdict: FAIL, step: 1, field: location}
    mcvideo-emergency-alert-co: {verdict: FAIL, step: 1, field: location}
