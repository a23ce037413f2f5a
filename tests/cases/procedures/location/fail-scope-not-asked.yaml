shows: The UE presents its token, but never asked for the location scope.
with: {service: mcvideo}
script: [authorization, ue: location-report, network: ok]
alter:
  authentication-request: {replace: {"+3gpp%3Amc%3Alocation_management_service": ""}}
  token-response: {with: {scopes: "${scopes.rpartition(chr(32))[0]}"}}
expect:
  exit: 1
  cases:
    mcvideo-location-report: {verdict: FAIL, step: 1, field: location_management_service}
