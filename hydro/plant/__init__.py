"""Turbines, and the power that they make of a river."""
