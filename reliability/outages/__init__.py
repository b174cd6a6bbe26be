"""Outage logs, and the yearly number of events that they support."""
