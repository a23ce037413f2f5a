shows: The group key, affiliation and a token refresh follow.
script: [ready-for-group-calls, token-refresh]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
