"""Many projects at once: which go first under a budget, and which need evaluating again."""
