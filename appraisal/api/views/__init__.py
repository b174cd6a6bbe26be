"""One module for each part of the product. `base` has what they share."""
