# Made-up keys, one of each type.
keys:
  - {type: TrK, id: "00000001", key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f"}
  - {type: InK, id: "00000002", key: "2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e2e"}
  - {type: CSK, id: "20000001", key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f", rand: "3d3d3d3d3d3d3d3d3d3d3d3d3d3d3d3d"}
  - {type: PCK, id: "10000001", key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f"}
  - {type: GMK, id: "00000003", key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f"}
  - {type: SAKKE-master, key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f"}
  - {type: RSK, key: "0487fb9a9f74721327960477a7296d42fd60fe430088ecd22864a9e35c63d0b6c5ca50905eff214b36eaedc64643e5858529c96b114ca41d93c37e9610b6ff67f6cae7d380485821b458cdd591335fe61ab337c5a61853ddd10d4c0b969b863b9b1d6cbcf7c817561c095a53e54a5071ae03d7c81637b0b92734c352aa941aa3283cf66cecd92e2c06f98b5ad13215a86f444a3d4c7eb3ef84784c9d85fe94c6542f920d5da46c9d4268d2e429be64bf74443b731d4542a63ab9515f855eb030db38dd3a8cb8a0a8a93a33d88ee559f509958d2813f0d61872234a485e70d8ac0a50d3c0323245d42951998e66cdb0a16ad0bd8dcf0a2ca3689c6d15f941bc0ee5", uri: "sip:user@example.org"}
  - {type: KMS-certificate, pub_enc_key: "043592ba8053b56580244f8765b673317c3d8a507bde3e8cf3d1d55d5f2c783273290c9a4e128d4bab7410a576e28a948b92a2ce50ebd4110fd7157ac0cd6a4235672f31fa9bff42ac4bacdcd4f076bd82a4bb2213b7a268bcfa5a5a588f620271a0ead7a9195e2426352529bfd1af33b615499843532ef1cc198096c2d09e7cc827a77a7dfb587683e8e1b5a7ba0d66efd476202f791dd8b4d34c60b3fb00c0188c7cb822296b9f6daa134339e454db576771f0311ae8dc9e66e8b8255ee93261bed37d7498bbaf739c58ff8ea866348750dda8759697723aba3d6120e34549df8c9151efe01886a806fbec58b1ae89c105fbf97c7dd20874f3a8f195d5265d04", pub_auth_key: "048e533b6fa0bf7b4625bb30667c01fb607ef9f8b8a80fef5b300628703187b2a373eb1dbde03318366d069f83a6f5900053c73633cb041b21c55e1a86c1f400b4", key_period: 2592000, key_offset: 0, uri: kms.example.org}
  - {type: SRTP, key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f", salt: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f", suite: AES_CM_128_HMAC_SHA1_80}
  - {type: TLS-PSK, key: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f", identity: client}
  - {type: USIM, algorithm: milenage, k: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f", opc: "1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f1f"}
  - {type: USIM, algorithm: xor, k: "4c4c4c4c4c4c4c4c4c4c4c4c4c4c4c4c"}
  - {type: token-key, pem: "-----BEGIN PUBLIC KEY-----\nMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEjlM7b6C/e0YluzBmfAH7YH75+Lio\nD+9bMAYocDGHsqNz6x294DMYNm0Gn4Om9ZAAU8c2M8sEGyHFXhqGwfQAtA==\n-----END PUBLIC KEY-----\n"}
