shows: The UE configuration is not found.
script: [sign-in, fetch-ue-config]
alter:
  ue-config: {status: 404 Not Found}
expect:
  findings:
    exactly: true
    present:
      - {code: http-error, frame: ue-config}
