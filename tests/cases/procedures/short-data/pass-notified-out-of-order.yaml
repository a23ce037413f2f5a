shows: Two messages arrive together, and each is matched with its own notification.
with: {service: mcdata, xml_protection: false}
variables: {other_ids: "${own('other', 32).hex()}"}
script:
  - network: incoming-sds
  - ue: ok
  - {network: incoming-sds, with: {sds_ids: "${other_ids}"}}
  - ue: ok
  - {ue: sds-notification, with: {sds_ids: "${other_ids}"}}
  - network: accepted
  - ue: sds-notification
  - network: accepted
expect:
  exit: 0
  cases:
    mcdata-short-data-ct: [PASS, PASS]
