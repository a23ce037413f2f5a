shows: The XUI is percent-encoded.
with: {xui: "${quoted(user)}"}
script: [authorization]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
