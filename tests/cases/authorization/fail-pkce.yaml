shows: The code verifier does not hash to the challenge.
with: {service: mcptt}
script: [authorization]
alter:
  token-request: {with: {code_verifier: "${fresh(64)}"}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 9, field: code_verifier, frame: token-request}
