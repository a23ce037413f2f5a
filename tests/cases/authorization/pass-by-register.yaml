shows: Branch 15a1, with the service settings published afterwards.
with: {authorize_by: REGISTER}
script: [authorization, service-settings]
options: --case mcvideo-authorization
expect:
  exit: 0
  cases:
    mcvideo-authorization: PASS
