shows: The supplied GMK does not fit, so the media stays closed.
with: {xml_protection: false}
keys: [CSK, wrong GMK]
script: [holding-call, hang-up]
expect:
  findings:
    exactly: true
    present:
      - {code: supplied-key-wrong, side: capture}
      - {code: content-closed, cause: supplied-key-wrong}
