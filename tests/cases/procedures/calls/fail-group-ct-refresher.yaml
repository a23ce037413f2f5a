shows: The UE's 200 makes the server the refresher.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [{network: incoming-group-invite, label: invite}, incoming-call-accepted, network-hangs-up]
alter:
  invite-ok: {headers: {Session-Expires: 1800;refresher=uac}}
expect:
  exit: 1
  cases:
    mcptt-group-call-ct: {verdict: FAIL, step: 4, field: refresher, ue: 1, frame: invite-ok}
    mcvideo-group-call-ct: {verdict: FAIL, step: 4, field: refresher, ue: 2, frame: invite-ok}
