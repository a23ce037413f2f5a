shows: Without the PCK the payload is undecided.
with: {service: mcdata}
script: [authorization, {ue: sds, with: {sds_key: PCK}}, network: accepted]
keys: [keylog, TrK, InK, CSK]
expect:
  exit: 3
  cases:
    mcdata-short-data-co: {verdict: INCONCLUSIVE, step: 1}
