shows: The UE turns down the NOTIFY that it subscribed to.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}, with: {service: mcdata}]
script: [affiliation]
alter:
  affiliation-notify-ok: {status: 489 Bad Event}
expect:
  exit: 1
  cases:
    mcptt-affiliation-status: {verdict: FAIL, step: 4, field: status}
    mcvideo-affiliation-status: {verdict: FAIL, step: 4, field: status}
    mcdata-affiliation-status: {verdict: FAIL, step: 4, field: status}
