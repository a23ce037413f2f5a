shows: The PCK is for another user than the one who is called.
with: {service: mcptt, implicit_request: false}
script: [authorization, private-call-setup, hang-up]
alter:
  invite: {mikey: {responder: sip:other@mc.example.org}}
expect:
  exit: 1
  cases:
    mcptt-private-call-co: {verdict: FAIL, step: 1, field: responder, frame: invite}
