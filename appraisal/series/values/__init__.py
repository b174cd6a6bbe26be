"""From the cells of a series to checked readings in the standard unit."""
