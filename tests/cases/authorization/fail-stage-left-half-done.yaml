shows: The UE never fetches the service configuration, does the group stage and falls silent.
script: [authorization, wait: 2]
alter: {fetch-service-config: omit}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 25, frame: null}
