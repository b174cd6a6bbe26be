"""Photovoltaic supply: on the grid, as a mini-grid, or as home systems."""
