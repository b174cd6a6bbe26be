"""Uploaded files: read on a worker, previewed, and only then kept."""
