shows: TLS 1.2, and SIP over TCP, in a pcap file.
with: {service: mcptt, tls: 1.2, sip_transport: tcp}
format: pcap
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
