shows: The settings of MCData have no answer mode.
with: {service: mcdata}
script: [authorization]
alter:
  authorization-request: {pattern: {"<am-settings>.*</am-settings>": ""}}
expect:
  exit: 0
  cases:
    mcdata-authorization: PASS
