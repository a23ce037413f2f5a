shows: A burst of the UE has wrong tags.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script: [holding-call, stop-talking, talk, hang-up]
alter:
  requested-media: {protection: bad-tag}
expect:
  findings:
    exactly: true
    present:
      - {code: media-authentication-failed, frame: requested-media, side: ue}
