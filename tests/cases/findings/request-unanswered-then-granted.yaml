shows: The user presses again 2 s after the last try. That is a new request.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request, repeat: 2, every: 0.5}
  - {ue: "${Request}", delay: 2}
  - {network: "${Granted}", label: grant, delay: 0.05}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: request-unanswered, frame: request}
  access_times_ms: [50]
