shows: The network's example values (7199 s, kid) are not demanded.
with: {service: mcptt, token_lifetime: 600, token_key_id: key-7}
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
