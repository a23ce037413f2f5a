shows: The authorising REGISTER lacks the MCVideo feature tag.
with: {authorize_by: REGISTER}
script: [authorization]
alter:
  authorization-request: {replace: {;+g.3gpp.mcvideo;: ;}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15a1, field: Contact, frame: authorization-request}
