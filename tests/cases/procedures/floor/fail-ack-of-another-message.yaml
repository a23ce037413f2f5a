shows: The Ack names the wrong message.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - group-call
alter:
  granted-ack: {fields: {message_type: 5}}
expect:
  cases:
    mcptt-floor-control: {verdict: FAIL, step: 22, field: message_type, frame: granted-ack}
