px_MCX_OAuth_ClientId_A: mcx_client_a
px_MCX_User_A_username: alice
px_MCVideo_ID_User_A: sip:alice@mcx.example.com
tsc_MCX_KMS_Hostname: kms.mcx.example.com
pc_MCX_KMS_RequestSecurity: true
