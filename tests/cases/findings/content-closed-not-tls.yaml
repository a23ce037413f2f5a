shows: Closed TLS has a code of its own.
keys: []
script: [registration, sign-in]
expect:
  findings:
    exactly: true
    present:
      - tls-closed
    absent: [content-closed]
