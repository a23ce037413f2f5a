shows: A call needs no TLS secrets.
with: {service: mcptt, implicit_request: false}
script: [authorization, group-call-setup, emergency-upgrade, emergency-downgrade, hang-up]
keys: [SAKKE-master, KMS-certificate]
expect:
  exit: 3
  cases:
    mcptt-group-call-co: PASS
    mcptt-emergency-upgrade-co: PASS
    mcptt-emergency-cancel-co: PASS
