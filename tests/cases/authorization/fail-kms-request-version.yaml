shows: The KMS request has version 1.0.0.
with: {service: mcptt}
script: [authorization]
alter:
  kms-keyprov: {replace: {1.1.0: 1.0.0}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 13, field: Version, frame: kms-keyprov}
