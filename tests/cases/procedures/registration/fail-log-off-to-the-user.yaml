shows: The log-off goes to the user and not to the server.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}, with: {service: mcdata}]
script: [{ue: log-off-publish, sip: "PUBLISH ${public_id}"}, network: ok]
expect:
  exit: 1
  cases:
    mcptt-log-off: {verdict: FAIL, step: 1a, field: request_uri}
    mcvideo-log-off: {verdict: FAIL, step: 1a, field: request_uri}
    mcdata-log-off: {verdict: FAIL, step: 1a, field: request_uri}
