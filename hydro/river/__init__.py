"""Gauges, and the flow that they give at a site."""
