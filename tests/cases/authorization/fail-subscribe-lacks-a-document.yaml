shows: The subscription does not list the service configuration.
script: [authorization]
alter:
  configuration-subscribe: {pattern: {'<entry [^>]*service-config[^>]*>': ''}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 17, frame: configuration-subscribe}
