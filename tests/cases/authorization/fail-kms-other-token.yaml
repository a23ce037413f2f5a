shows: Key provision presents a token that was not issued.
script: [authorization]
alter:
  kms-keyprov: {with: {access_token: another-token}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 13, field: token, frame: kms-keyprov}
