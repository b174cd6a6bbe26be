"""Stored documents, and the forms that are derived from their inputs."""
