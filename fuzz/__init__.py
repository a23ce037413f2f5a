"""Fuzzing with atheris. It needs the `test` and `fuzz` extras, and does not run in CI."""
