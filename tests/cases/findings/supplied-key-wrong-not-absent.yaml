shows: The GMK is not supplied.
with: {xml_protection: false}
keys: [CSK]
script: [holding-call, hang-up]
expect:
  findings:
    exactly: true
    present:
      - content-closed
    absent: [supplied-key-wrong]
