"""Puts a single run’s cash flow into figures, tables, charts, warnings and steps."""
