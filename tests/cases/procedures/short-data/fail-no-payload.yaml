shows: The MESSAGE has no data payload.
with: {service: mcdata, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{ue: sds, without: [sds-payload]}, network: accepted]
expect:
  exit: 1
  cases:
    mcdata-short-data-co: {verdict: FAIL, step: 1, field: DATA PAYLOAD}
