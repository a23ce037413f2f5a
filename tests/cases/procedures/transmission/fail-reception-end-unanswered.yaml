shows: The UE confirms the end of one reception, and not that of the other.
with: {service: mcvideo, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - network: Media Transmission Notification
  - {network: Media Transmission Notification, fields: {granted_party: "sip:other@${domain}"}}
  - network: Media Reception End Request
  - {network: Media Reception End Request, fields: {granted_party: "sip:other@${domain}"}}
  - {ue: Media Reception End Response, fields: {granted_party: "sip:other@${domain}"}}
  - wait: 4
  - hang-up
expect:
  cases:
    mcvideo-reception-control: {verdict: FAIL, step: 11, field: End Response}
