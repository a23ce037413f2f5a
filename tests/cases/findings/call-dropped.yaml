shows: The server no longer knows the call.
with: {service: mcptt, xml_protection: false}
keys: [CSK, GMK]
script:
  - idle-call
  - {ue: session-refresh}
  - {network: invite-ok, label: gone, status: 481 Call Does Not Exist}
  - {ue: ack}
expect:
  findings:
    exactly: true
    present:
      - {code: call-dropped, frame: gone}
