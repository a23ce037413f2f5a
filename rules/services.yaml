# What each <placeholder> of a rule stands for. The tables do the same with their conditions MCPTT, MCVIDEO and MCDATA.
format: 1
services:
  mcptt:
    service: mcptt
    Service: MCPTT
    scope: ptt
    icsi: urn:urn-7:3gpp-service.ims.icsi.mcptt
    core: TS 24.379
    control: TS 24.380
    media_tag: audio
    other_services: (mcvideo|mcdata)
    other_scopes: (video|data)
  mcvideo:
    service: mcvideo
    Service: MCVideo
    scope: video
    icsi: urn:urn-7:3gpp-service.ims.icsi.mcvideo
    core: TS 24.281
    control: TS 24.581
    media_tag: video
    other_services: (mcptt|mcdata)
    other_scopes: (ptt|data)
  mcdata:
    service: mcdata
    Service: MCData
    scope: data
    icsi: urn:urn-7:3gpp-service.ims.icsi.mcdata
    core: TS 24.282
    control: TS 24.582
    media_tag: text
    other_services: (mcptt|mcvideo)
    other_scopes: (ptt|video)
