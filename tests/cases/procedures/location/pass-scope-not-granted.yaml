shows: The IdM server leaves out the scope that the UE asked for, which the UE cannot see.
with: {service: mcvideo}
script: [authorization, ue: location-report, network: ok]
alter:
  token-response: {with: {scopes: "${scopes.rpartition(chr(32))[0]}"}}
expect:
  exit: 0
  cases:
    mcvideo-location-report: PASS
