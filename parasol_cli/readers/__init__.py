"""Bytes to transactions: sources, text forms, formats and read positions."""
