shows: The settings are published for an hour only.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false, expires: 3600}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [service-settings]
expect:
  exit: 1
  cases:
    mcptt-service-settings: {verdict: FAIL, step: 1, field: expires}
    mcvideo-service-settings: {verdict: FAIL, step: 1, field: expires}
