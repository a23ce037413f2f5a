shows: The time counts from the first copy, also across a Transmission Idle.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: "${Request}", label: request}
  - {network: "${Idle}", delay: 0.5}
  - {ue: "${Request}", delay: 0.5}
  - {network: "${Granted}", label: grant, delay: 0.1}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: slow-grant, frame: grant}
  access_times_ms: [1100]
