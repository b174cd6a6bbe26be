"""From an uploaded series, or twelve monthly means, to one year of hourly weather."""
