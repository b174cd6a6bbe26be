"""Power curves: from the catalogue, from users, or estimated from the rotor."""
