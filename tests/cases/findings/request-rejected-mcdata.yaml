shows: A short data message is refused with a code of TS 24.282.
with: {service: mcdata, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {ue: {sip: "MESSAGE ${psi}", headers: {P-Preferred-Service: "${icsi}.sds"}}}
  - {network: ok, label: refusal, status: 403 Forbidden, headers: {Warning: '399 as.example.org "216 no such disposition"'}}
expect:
  findings:
    exactly: true
    present:
      - {code: request-rejected, frame: refusal}
