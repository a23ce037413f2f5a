shows: The login page has no icon.
script:
  - sign-in
  - {ue: {http: "GET ${idms}/favicon.ico"}}
  - {network: {http: 404 Not Found}}
expect:
  findings:
    exactly: true
    absent: [sign-in-refused]
