"""What a MWh that is not served costs each sector."""
