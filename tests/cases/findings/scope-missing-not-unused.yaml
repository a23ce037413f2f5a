shows: The scopes that are lacking are never needed.
with: {scopes: "openid 3gpp:mc:video_key_management_service"}
script: [sign-in, key-provision]
expect:
  findings:
    exactly: true
    absent: [scope-missing]
