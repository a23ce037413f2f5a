shows: The KMS is reached in clear.
with: {service: mcptt, kms_url: "http://${kms_uri}/keymanagement/identity/v1/${kms_resource}"}
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 11, field: TLS, frame: kms-init}
