shows: The Acknowledge has no Reason Code.
with: {service: mcptt}
script:
  - ready-for-group-calls
  - pre-established-session
alter:
  offer-ack: {fields: {reason_code: null}}
expect:
  cases:
    mcptt-pre-established-session: {verdict: FAIL, field: reason_code, frame: offer-ack}
