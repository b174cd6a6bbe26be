"""Reads series and tables as agencies publish them. Nothing here imports Django."""
