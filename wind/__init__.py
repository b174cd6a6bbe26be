"""Wind: sites, turbines, farms on the grid, and isolated systems with batteries."""
