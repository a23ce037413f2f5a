shows: One 401 is how registration works.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [registration]
expect:
  findings:
    exactly: true
    absent: [request-failed]
