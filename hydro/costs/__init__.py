"""What a plant costs to build and run, as its design flow changes."""
