shows: Stages interleave, so a document that is not fetched when the capture stops may still be.
format: pcap
script: [authorization]
alter: {fetch-service-config: omit}
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 25}
