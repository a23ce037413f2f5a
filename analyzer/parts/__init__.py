"""Cuts a capture by UE, reads, judges and triages each part, and merges what they found."""
