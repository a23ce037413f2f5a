"""Passive TLS: records in, verified application data and explicit gaps out."""
