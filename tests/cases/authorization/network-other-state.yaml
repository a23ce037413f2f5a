shows: The IdM server returns another state, and the UE rightly stops.
script: [authorization]
alter:
  authentication-response: {with: {state: another-state}, then: [wait: 30], stop: true}
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 7, field: state, frame: authentication-response}
