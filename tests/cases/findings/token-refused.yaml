shows: The UE sends no token to the CMS.
script: [sign-in, fetch-ue-config]
alter:
  ue-config-get: {headers: {Authorization: null}}
  ue-config: {status: 401 Unauthorized}
expect:
  findings:
    exactly: true
    present:
      - {code: token-refused, frame: ue-config, side: ue}
