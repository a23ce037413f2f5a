shows: The UE's 200 has another From tag than the MESSAGE.
with: {xml_protection: false, csk_upload: false, end_to_end: false, implicit_request: false}
ues: [with: {service: mcptt}, with: {service: mcvideo}]
script: [network: incoming-alert, {ue: ok, pattern: {'(From: <[^>]*>;tag=)': '\1x'}}]
expect:
  exit: 1
  cases:
    mcptt-emergency-alert-ct: {verdict: FAIL, step: 2, field: from.tag}
    mcvideo-emergency-alert-ct: {verdict: FAIL, step: 2, field: from.tag}
