"""Generation savings by merit order, and the register of power systems."""
