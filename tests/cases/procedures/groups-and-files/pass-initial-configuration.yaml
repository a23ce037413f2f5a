shows: The document is fetched, and later found unchanged.
with: {service: mcvideo}
script:
  - authorization
  - ue: initial-config-get
  - network: initial-config
  - ue: initial-config-get
  - {network: http-ok, status: 304 Not Modified}
expect:
  exit: 0
  cases:
    mcx-initial-ue-configuration: [PASS, PASS]
