shows: Two bursts of audio and video with no grant are one finding; one after the next grant and release is another.
with: {service: mcvideo, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: rtp, label: burst}
  - {ue: rtp, delay: 2}
  - talk
  - {ue: rtp, label: late, delay: 3.1}
  - hang-up
expect:
  findings:
    exactly: true
    present:
      - {code: media-without-permission, frame: burst, side: ue}
      - {code: media-without-permission, frame: late}
