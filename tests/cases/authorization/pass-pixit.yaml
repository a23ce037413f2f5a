shows: Every PIXIT value supplied agrees with the capture.
with: {service: mcptt}
pixit:
  px_MCX_OAuth_ClientId_A: ${oauth_client}
  px_MCX_OAuth_RedirectURI_A: ${redirect_uri}
  px_MCX_User_A_username: ${username}
  px_MCX_User_A_password: ${password}
  px_MCPTT_ID_User_A: ${user}
  px_MCPTT_Group_A_ID: ${group}
  tsc_MCX_KMS_Hostname: ${kms_uri}
  pc_MCX_KMS_RequestSecurity: true
script: [authorization]
options: --case mcptt-authorization
expect:
  exit: 0
  cases:
    mcptt-authorization: PASS
