"""Key files in, a keyring out. Later stages add the keys that they learn."""
