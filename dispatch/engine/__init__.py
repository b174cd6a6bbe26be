"""Least-cost dispatch of a fleet, for many years and draws at once."""
