shows: The coding identity needs no decoding.
script: [sign-in, fetch-ue-config]
alter:
  ue-config: {headers: {Content-Encoding: identity}}
expect:
  findings:
    exactly: true
    absent: [body-undecoded]
