shows: The UE does not trust the certificate of the IdM server, so nothing else happens.
script:
  - {ue: {hello: "idms.${domain}", alert: 48}, label: alert}
expect:
  findings:
    present:
      - {code: tls-alert, frame: alert, side: ue}
