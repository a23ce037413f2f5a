shows: Received media names a PCK that the call did not deliver.
script: [sign-in, key-provision, service-authorization, private-call]
alter:
  received-media: {protection: unknown-key}
expect:
  findings:
    exactly: true
    present:
      - {code: unknown-mki, frame: received-media, side: network}
      - {code: content-closed, cause: unknown-mki}
