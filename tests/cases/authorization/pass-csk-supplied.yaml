shows: The CSK is supplied in place of the KMS master secret, and the token key with it.
keys: [keylog, TrK, InK, CSK, token-key]
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
