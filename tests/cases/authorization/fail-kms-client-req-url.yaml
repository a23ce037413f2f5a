shows: ClientReqUrl names another resource than the request does.
script: [authorization]
alter:
  kms-keyprov: {replace: {keyprov</: init</}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 13, field: ClientReqUrl, frame: kms-keyprov}
