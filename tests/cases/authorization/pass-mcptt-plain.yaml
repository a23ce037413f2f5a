shows: MCPTT with no XML protection, no CSK and unsigned KMS requests, recognised without --case.
with: {service: mcptt, xml_protection: false, signed_kms_requests: false, csk_upload: false}
script: [authorization]
expect:
  cases:
    mcptt-authorization: PASS
