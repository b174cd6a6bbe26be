"""A scenario is a document; a run is one frozen evaluation of it."""
