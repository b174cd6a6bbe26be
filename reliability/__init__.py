"""Transmission projects: assurance of supply, more capacity, and voltage quality."""
