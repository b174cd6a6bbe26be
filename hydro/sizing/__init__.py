"""The choice of the design flow."""
