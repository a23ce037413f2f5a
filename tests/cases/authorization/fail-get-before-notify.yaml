shows: The group document is fetched before the subscription.
script: [registration, sign-in, key-provision, service-authorization, configuration, ue: group-get, network: group-document,
         {play: groups, alter: {group-get: omit}}]
options: --case mcvideo-authorization
expect:
  exit: 1
  cases:
    mcvideo-authorization: {verdict: FAIL, step: 31, field: before step}
