shows: Three UEs interleave, and only the second deviates.
ues:
  - {}
  - alter: {authorization-request: {with: {expires: 3600}}}
  - with: {authorize_by: REGISTER}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization:
      - {ue: 1, verdict: PASS}
      - {ue: 2, verdict: FAIL, step: 15b1, frame: authorization-request}
      - {ue: 3, verdict: PASS}
