"""Pure cryptographic functions in the terms of their standards. No packets, no files."""
