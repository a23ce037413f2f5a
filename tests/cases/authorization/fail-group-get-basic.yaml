shows: The group document is fetched with the Basic scheme.
script: [authorization]
alter:
  group-get: {replace: {Bearer: Basic}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 31, frame: group-get}
