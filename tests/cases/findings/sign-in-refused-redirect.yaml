shows: The redirect carries an error.
script: [sign-in]
alter:
  authentication-response: {headers: {Location: "${redirect_uri}?error=access_denied"}, stop: true}
expect:
  findings:
    exactly: true
    present:
      - {code: sign-in-refused, frame: authentication-response}
