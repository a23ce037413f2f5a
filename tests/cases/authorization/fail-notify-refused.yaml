shows: The UE refuses the NOTIFY.
script: [authorization]
alter:
  configuration-notify-ok: {status: 481 Call/Transaction Does Not Exist}
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 20, frame: configuration-notify-ok}
