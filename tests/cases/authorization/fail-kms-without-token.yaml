shows: The KMS is asked without a token, and refuses; the UE deviated first.
script: [authorization]
alter:
  kms-init: {headers: {Authorization: null}}
  kms-certificate: {status: 401 Unauthorized, stop: true}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 11, field: [Authorization, token, Bearer, auth_scheme], frame: kms-init}
