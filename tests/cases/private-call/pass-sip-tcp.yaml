shows: SIP over TCP, and TLS 1.2.
with: {sip_transport: tcp, tls: 1.2}
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
