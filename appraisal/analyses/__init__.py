"""Results other than a scenario’s own: calculators, and studies of a scenario."""
