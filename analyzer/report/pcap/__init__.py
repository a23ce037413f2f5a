"""A decrypted capture that Wireshark reads with no key."""
