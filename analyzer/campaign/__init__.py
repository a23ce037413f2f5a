"""A folder of captures in; a report for each, an index and a summary out."""
