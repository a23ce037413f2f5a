shows: TCP shows that the response to the NOTIFY was sent.
with: {sip_transport: tcp}
script: [authorization]
alter:
  configuration-notify-ok: lose
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 20}
