shows: In manual mode the UE does not ask for the video.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - holding-call
  - stop-talking
  - {network: Media Transmission Notification, fields: {reception_mode: 1}}
  - {wait: 3}
  - {network: "${Idle}"}
  - hang-up
expect:
  findings:
    exactly: true
    absent: [one-way-media]
