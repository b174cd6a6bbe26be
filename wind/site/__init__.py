"""The wind at a place: its distribution, seasons, shear and air."""
