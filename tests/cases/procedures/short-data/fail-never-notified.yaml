shows: Delivery is asked for and never notified.
with: {service: mcdata, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [network: incoming-sds, ue: ok, wait: 40]
expect:
  exit: 1
  cases:
    mcdata-short-data-ct: {verdict: FAIL, step: 3}
