shows: The UE signs in and is authorised once for MCPTT and once for MCVideo; each is one attempt.
script:
  - {play: authorization, with: {service: mcptt}}
  - {play: authorization, with: {service: mcvideo}, alter: {registration: omit}}
expect:
  cases:
    mcptt-authorization: PASS
    mcvideo-authorization: PASS
