shows: The UE fetches another user profile than the one notified.
script: [authorization]
alter:
  user-profile-get: {pattern: {"profile-[0-9]+": profile-9}}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 23, frame: user-profile-get}
