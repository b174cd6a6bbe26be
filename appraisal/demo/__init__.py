"""Loads the example projects that each app keeps in its `demo` folder."""
