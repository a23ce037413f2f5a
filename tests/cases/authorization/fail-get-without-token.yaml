shows: The UE configuration is fetched without a token.
script: [authorization]
alter:
  ue-config-get: {headers: {Authorization: null}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 21, frame: ue-config-get}
