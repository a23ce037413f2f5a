shows: The UE goes on without asking for its keys.
with: {service: mcptt, xml_protection: false, signed_kms_requests: false, csk_upload: false}
script: [authorization]
alter:
  kms-keyprov: omit
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 13, frame: null}
