shows: The PCK was delivered, and only the analyser lacks it.
keys: [keylog, TrK, InK, CSK]
script: [sign-in, key-provision, service-authorization, private-call]
expect:
  findings:
    absent: [unknown-mki]
