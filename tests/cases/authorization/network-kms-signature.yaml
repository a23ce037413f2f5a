shows: The key set is signed with another key; the other signatures prove the InK right.
with: {service: mcptt}
script: [authorization]
alter:
  kms-key-set: {signature: wrong}
options: --case mcptt-authorization
expect:
  exit: 3
  cases:
    mcptt-authorization: {verdict: INCONCLUSIVE, step: 14, field: signature, frame: kms-key-set}
