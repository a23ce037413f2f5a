waivers:
  - {case: "*-emergency-*", step: 8, field: value.resource-priority, ue: 192.0.2.101, reason: Fixed in the next firmware.}
