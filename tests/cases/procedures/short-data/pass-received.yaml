shows: Protected short data is received, and notified as delivered and then as read.
with: {service: mcdata}
script:
  - authorization
  - {network: incoming-sds, with: {sds_key: PCK, sds_options: '83'}}
  - ue: ok
  - ue: sds-notification
  - network: accepted
  - {ue: sds-notification, with: {disposition: '03'}}
  - network: accepted
expect:
  exit: 0
  cases:
    mcdata-short-data-ct: PASS
    mcdata-notification-co: [PASS, PASS]
