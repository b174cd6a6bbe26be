"""The financial evaluation: what the owner pays and earns, beside what society does."""
