"""Offline analyser for captures of 3GPP mission-critical services."""
