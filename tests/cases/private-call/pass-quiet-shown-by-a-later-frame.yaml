shows: A pcap has no end time, but an unrelated frame covers step 23.
format: pcap
script: [authorization, private-emergency-call]
alter:
  quiet: {then: [ue: unrelated-datagram]}
options: --case mcvideo-private-call-emergency-co
expect:
  exit: 0
  cases:
    mcvideo-private-call-emergency-co: PASS
