shows: The UE fetches another user's profile.
with: {service: mcptt}
script: [authorization]
alter:
  user-profile-get: {with: {xui: "${peer}"}}
options: --case mcptt-authorization
expect:
  exit: 1
  cases:
    mcptt-authorization: {verdict: FAIL, step: 23, frame: user-profile-get}
