shows: A web server that is no MC server refuses the handshake.
script:
  - sign-in
  - {network: {hello: www.example.net, alert: 40}}
expect:
  findings:
    exactly: true
    absent: [tls-alert]
