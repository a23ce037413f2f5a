"""Gathers what the layers above decided into one result, with its secrets masked."""
