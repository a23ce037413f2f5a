shows: The server declines floor control, so the UE talks freely.
with: {service: mcptt, implicit_request: false}
script:
  - ready-for-group-calls
  - group-call-setup
  - ue: rtp
  - hang-up
alter:
  invite-ok: {pattern: {"m=application [0-9]+": m=application 0}}
expect:
  cases:
    mcptt-floor-control: absent
