shows: KMS and XCAP requests go through a proxy, with absolute-form targets.
with: {service: mcptt, http_proxy: true}
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
