shows: A PUBLISH and a NOTIFY are each sent twice over UDP.
script: [authorization]
alter:
  authorization-request: {repeat: 1}
  configuration-notify: {repeat: 1}
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
