"""Rule files and timelines in, verdicts out. Knows no particular test case."""
