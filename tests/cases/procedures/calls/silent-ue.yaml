shows: A UE that never answers may be out of coverage.
with: {service: mcptt, xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
script: [{network: incoming-group-invite, repeat: 6}, wait: 40]
expect:
  exit: 3
  cases:
    mcptt-group-call-ct: {verdict: INCONCLUSIVE, step: 4}
