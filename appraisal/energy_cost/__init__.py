"""Screens any source by its cost of energy, after Boza Valerino and Caballero (2001)."""
