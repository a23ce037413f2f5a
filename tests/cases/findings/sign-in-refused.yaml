shows: The token request is refused.
script: [sign-in]
alter:
  token-response: {status: 400 Bad Request, bodies: [{type: application/json, content: '{"error": "invalid_grant"}'}]}
expect:
  findings:
    exactly: true
    present:
      - {code: sign-in-refused, frame: token-response}
