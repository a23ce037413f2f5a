shows: An SDS notification says delivered.
with: {service: mcdata, xml_protection: false}
keys: [CSK, GMK]
script:
  - registration
  - {network: {sip: "MESSAGE ${ue_contact}", headers: {P-Asserted-Service: "${icsi}.sds"}, bodies: [{type: application/vnd.3gpp.mcdata-signalling, hex: "${'0502006ab13b80' + '11' * 32}"}]}, label: notification}
  - {ue: ok}
expect:
  findings:
    exactly: true
    absent: [data-undelivered]
