"""The core: everything that does not depend on the type of project."""
