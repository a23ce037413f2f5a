shows: Settings are published, and refreshed without a body.
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [authorization, service-settings, {ue: publish, headers: {SIP-If-Match: "${etag}"}}, network: publish-ok]
expect:
  exit: 0
  cases:
    mcptt-service-settings: PASS
    mcvideo-service-settings: PASS
