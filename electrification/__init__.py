"""Consumer surplus: the benefit of bringing power to a community."""
