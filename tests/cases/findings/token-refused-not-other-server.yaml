shows: A web server that is no MC server answers 403.
script:
  - sign-in
  - {ue: {http: "GET https://www.example.net/"}}
  - {network: {http: 403 Forbidden}}
expect:
  findings:
    exactly: true
    absent: [token-refused]
