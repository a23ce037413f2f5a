"""Measurements of the whole command. They need the `test` extra, and do not run in CI."""
