shows: The Contact has the feature tag but not the ICSI.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false, feature_tags: '+g.3gpp.${service}'}
ues: [with: {service: mcptt}, with: {service: mcvideo}, with: {service: mcdata}]
script: [registration]
expect:
  exit: 1
  cases:
    mcptt-registration: {verdict: FAIL, step: 1, field: icsi-ref}
    mcvideo-registration: {verdict: FAIL, step: 1, field: icsi-ref}
    mcdata-registration: {verdict: FAIL, step: 1, field: icsi-ref}
