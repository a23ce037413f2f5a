shows: The PIDF body is about another user than the info body.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}, with: {service: mcdata}]
script: [affiliation]
alter:
  affiliation-publish: {replace: {'entity="${user}"': 'entity="${peer}"'}}
expect:
  exit: 1
  cases:
    mcptt-affiliation: {verdict: FAIL, step: 1, field: entity, ue: 1, frame: affiliation-publish}
    mcvideo-affiliation: {verdict: FAIL, step: 1, field: entity, ue: 2, frame: affiliation-publish}
    mcdata-affiliation: {verdict: FAIL, step: 1, field: entity, ue: 3, frame: affiliation-publish}
