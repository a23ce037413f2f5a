shows: The UE does not acknowledge the Disconnect.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - pre-established-session
alter:
  disconnect-ack: omit
expect:
  cases:
    mcvideo-pre-established-session: {verdict: FAIL, step: 12}
