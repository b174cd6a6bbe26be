"""Lines, transformers and service drops: a supply by themselves, or a plant’s complement."""
