shows: The UE fetches the documents but never answers the NOTIFY.
with: {service: mcptt, sip_transport: tcp}
script: [authorization]
alter:
  configuration-notify-ok: omit
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 20, frame: null}
