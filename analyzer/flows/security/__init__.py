"""Opens and verifies what TS 33.180 protects in signalling: KMS messages, I_MESSAGEs, XML and MCData."""
