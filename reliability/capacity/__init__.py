"""A flow that outgrows its line or transformer."""
