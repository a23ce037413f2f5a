"""Timelines in, findings and timings out."""
