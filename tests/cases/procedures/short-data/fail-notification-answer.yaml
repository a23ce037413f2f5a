shows: The UE's 200 has another From tag than the MESSAGE.
with: {service: mcdata, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [network: incoming-sds-notification, {ue: ok, pattern: {'(From: <[^>]*>;tag=)': '\1x'}}]
expect:
  exit: 1
  cases:
    mcdata-notification-ct: {verdict: FAIL, step: 2, field: from.tag}
