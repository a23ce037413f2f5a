"""What every layer shares: unreadable values, capture health, errors and text files."""
