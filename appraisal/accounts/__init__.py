"""Institutions, users, logging in and API tokens."""
