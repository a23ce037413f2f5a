shows: The XUI has its scheme twice, as note 2 of Table 5.5.4.2-1 reads.
with: {service: mcptt, xui: "sip:${user}"}
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
