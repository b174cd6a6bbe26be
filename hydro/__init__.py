"""Small hydro: gauges, plants and their sizing, and the variable cost of running plants."""
