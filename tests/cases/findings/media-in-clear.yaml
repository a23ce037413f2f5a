shows: The UE sends clear RTP in a call with RTP/SAVP.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, stop-talking, talk, hang-up]
alter:
  requested-media: {protection: clear}
expect:
  findings:
    exactly: true
    present:
      - {code: media-in-clear, frame: requested-media, side: ue, severity: error}
