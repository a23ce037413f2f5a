shows: A pcap that ends with the release cannot show the quiet period.
format: pcap
script: [authorization, private-emergency-call]
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 3
  cases:
    mcvideo-private-call-emergency-co: {verdict: INCONCLUSIVE, step: 23}
