shows: The authorising REGISTER lacks the client ID.
with: {authorize_by: REGISTER}
script: [authorization]
alter:
  authorization-request: {with: {client_id_element: ''}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 15a1, field: client-id, frame: authorization-request}
