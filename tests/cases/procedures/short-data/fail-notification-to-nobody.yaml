shows: The notification names no recipient.
with: {service: mcdata, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{ue: sds-notification, without: [callee-list]}, network: accepted]
expect:
  exit: 1
  cases:
    mcdata-notification-co: {verdict: FAIL, step: 1, field: entry}
