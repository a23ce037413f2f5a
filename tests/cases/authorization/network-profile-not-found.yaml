shows: The user profile is not found.
script: [authorization]
alter:
  user-profile: {status: 404 Not Found}
options: --case mcvideo-authorization
expect:
  exit: 3
  cases:
    mcvideo-authorization: {verdict: INCONCLUSIVE, step: 24, frame: user-profile}
