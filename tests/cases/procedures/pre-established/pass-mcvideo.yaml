shows: The same for MCVideo.
with: {service: mcvideo}
script:
  - ready-for-group-calls
  - pre-established-session
expect:
  cases:
    mcvideo-pre-established-session: PASS
    mcptt-pre-established-session: absent
    mcptt-pre-established-call-co: absent
    mcvideo-transmission-control: PASS
