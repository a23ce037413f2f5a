shows: Neither the POST nor the DELETE has a token.
with: {service: mcptt}
script: [authorization, ue: temporary-group-post, network: temporary-group-created, ue: group-delete, network: http-ok]
alter:
  temporary-group-post: {headers: {Authorization: null}}
  group-delete: {headers: {Authorization: null}}
expect:
  exit: 1
  cases:
    mcx-temporary-group-creation: {verdict: FAIL, step: 1, field: auth_scheme}
    mcx-group-deletion: {verdict: FAIL, step: 1, field: auth_scheme}
