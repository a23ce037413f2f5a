shows: Without the InK the signed KMS request cannot be verified.
keys: [keylog, TrK, SAKKE-master]
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 11, field: InK}
