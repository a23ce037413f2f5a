shows: The UE configuration has not changed.
script: [sign-in, fetch-ue-config]
alter:
  ue-config: {status: 304 Not Modified}
expect:
  findings:
    exactly: true
    absent: [http-error]
