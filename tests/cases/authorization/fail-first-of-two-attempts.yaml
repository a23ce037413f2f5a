shows: A new authentication request starts an attempt that is judged by itself.
with: {service: mcptt}
script:
  - {play: authorization, alter: {kms-init: {headers: {Authorization: null}}}}
  - wait: 10
  - authorization
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization:
      - {verdict: FAIL, step: 11}
      - PASS
