"""Which cells of a grid hold a series, and the time of each. `finder` runs the steps."""
