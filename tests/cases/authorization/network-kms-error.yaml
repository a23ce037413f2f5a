shows: The KMS answers with an error in place of a key set.
script: [authorization]
alter:
  kms-key-set: {bodies: [kms-error], then: [wait: 30], stop: true}
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 14, frame: kms-key-set}
