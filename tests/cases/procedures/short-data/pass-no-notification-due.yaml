shows: Nothing is asked for, the user has not read it, or it is for an application.
with: {service: mcdata, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script:
  - {network: incoming-sds, with: {sds_options: ''}}
  - ue: ok
  - {network: incoming-sds, with: {sds_options: '82'}}
  - ue: ok
  - {network: incoming-sds, with: {sds_options: '220781'}}
  - ue: ok
  - wait: 40
expect:
  exit: 0
  cases:
    mcdata-short-data-ct: [PASS, PASS, PASS]
