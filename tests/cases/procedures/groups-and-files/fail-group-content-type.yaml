shows: The PUT has another media type.
with: {service: mcptt}
script: [authorization, ue: group-put, network: group-created]
alter:
  group-put: {headers: {Content-Type: application/xml}}
expect:
  exit: 1
  cases:
    mcx-group-creation: {verdict: FAIL, step: 1, field: content_type}
