shows: The notification of delivery comes only after a minute.
with: {service: mcdata, xml_protection: false}
script: [network: incoming-sds, ue: ok, wait: 60, ue: sds-notification, network: accepted]
expect:
  exit: 1
  cases:
    mcdata-short-data-ct: {verdict: FAIL, step: 3}
    mcdata-notification-co: PASS
