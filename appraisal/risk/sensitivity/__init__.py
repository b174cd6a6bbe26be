"""The sensitivity study: inputs moved one or two at a time, and named stress cases."""
