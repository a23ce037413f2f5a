shows: Key provision comes before the KMS is initialised.
script: [registration, sign-in, ue: kms-keyprov, network: kms-key-set, ue: kms-init, network: kms-certificate,
         service-authorization, configuration, groups]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 13, field: before step 11, frame: kms-keyprov}
