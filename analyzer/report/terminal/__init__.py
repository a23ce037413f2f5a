"""A result as text for a terminal or a pipe."""
