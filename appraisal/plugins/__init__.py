"""How a type app plugs in: the contract that it keeps, and the registry that finds it."""
