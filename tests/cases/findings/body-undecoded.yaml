shows: A document comes in an unknown coding.
script: [sign-in, fetch-ue-config]
alter:
  ue-config: {headers: {Content-Encoding: x-private}}
expect:
  findings:
    exactly: true
    present:
      - body-undecoded
