shows: The UE is configured and asked, and reports with and without its token.
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script:
  - authorization
  - network: location-configuration
  - ue: ok
  - ue: location-report
  - network: ok
  - network: location-request
  - ue: ok
  - {ue: location-report, with: {location_token: false}}
  - network: ok
expect:
  exit: 0
  cases:
    mcptt-location-configuration: [PASS, PASS]
    mcptt-location-report: [PASS, PASS]
    mcvideo-location-configuration: [PASS, PASS]
    mcvideo-location-report: [PASS, PASS]
