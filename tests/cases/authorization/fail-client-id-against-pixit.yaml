shows: The client ID is not the lab's.
pixit: {px_MCX_OAuth_ClientId_A: another-client}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 3a2, field: client_id, frame: authentication-request}
