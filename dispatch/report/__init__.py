"""Puts a dispatch into figures, tables, charts and warnings."""
