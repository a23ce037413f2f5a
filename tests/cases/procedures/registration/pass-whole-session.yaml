shows: Registration, settings, affiliation and de-affiliation, and each way to log off.
ues: [with: {service: mcptt}, with: {service: mcvideo}, with: {service: mcdata}]
script:
  - authorization
  - affiliation
  - {ue: affiliation-publish, with: {expires: 0}, without: [affiliation]}
  - network: publish-ok
  - ue: log-off-publish
  - network: ok
  - ue: plain-register
  - network: ok
  - ue: register
  - network: register-ok
  - ue: deregister
  - network: ok
expect:
  exit: 0
  cases:
    mcptt-registration: [PASS, PASS]
    mcptt-affiliation: [PASS, PASS]
    mcptt-affiliation-status: PASS
    mcptt-log-off: [PASS, PASS, PASS]
    mcptt-authorization: PASS
    mcvideo-registration: [PASS, PASS]
    mcvideo-affiliation: [PASS, PASS]
    mcvideo-affiliation-status: PASS
    mcvideo-log-off: [PASS, PASS, PASS]
    mcvideo-authorization: PASS
    mcdata-registration: [PASS, PASS]
    mcdata-affiliation: [PASS, PASS]
    mcdata-affiliation-status: PASS
    mcdata-log-off: [PASS, PASS, PASS]
    mcdata-authorization: PASS
