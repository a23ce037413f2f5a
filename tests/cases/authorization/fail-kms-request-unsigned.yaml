shows: The UE declares KMS request security but does not use it.
with: {service: mcptt, signed_kms_requests: false}
pixit: {pc_MCX_KMS_RequestSecurity: true}
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 11, frame: kms-init}
