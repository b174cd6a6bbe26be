"""A project and its profile: identification, formulation and alternatives."""
