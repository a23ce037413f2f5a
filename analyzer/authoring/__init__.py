"""Tools for rule authors: viewing and checking rules, drafting them from 3GPP clauses, and the generated pages."""
