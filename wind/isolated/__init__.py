"""Turbines and batteries for a community off the grid."""
