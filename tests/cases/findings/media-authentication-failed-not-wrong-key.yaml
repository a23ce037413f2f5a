shows: The supplied GMK is wrong.
with: {xml_protection: false}
keys: [CSK, wrong GMK]
script: [holding-call, hang-up]
expect:
  findings:
    absent: [media-authentication-failed]
