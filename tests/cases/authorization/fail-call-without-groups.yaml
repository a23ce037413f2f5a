shows: The UE makes a call without ever doing the group stage.
script: [authorization, private-call]
alter: {groups: omit}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 27, frame: null}
