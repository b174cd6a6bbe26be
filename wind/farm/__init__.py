"""A wind farm as a supply, and the study that compares turbines for it."""
