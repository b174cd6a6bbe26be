"""The supplies and benefits that any type of project may use."""
