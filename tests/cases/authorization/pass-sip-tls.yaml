shows: SIP over TLS.
with: {sip_transport: tls}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
