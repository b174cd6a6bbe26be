"""The methodology's seven types of project. The type decides which sections and methods appear."""

from appraisal.text import msg

TYPOLOGIES = {
    "grid_generation": msg("Generation connected to the grid"),
    "local_generation": msg("Local generation"),
    "transmission_coverage": msg("Transmission: wider coverage"),
    "transmission_capacity": msg("Transmission: more capacity"),
    "transmission_assurance": msg("Transmission: assurance of supply"),
    "transmission_quality": msg("Transmission: quality of service"),
    "distribution": msg("Distribution"),
}

GENERATION = ("grid_generation", "local_generation")
SERVING_CONSUMERS = ("local_generation", "transmission_coverage", "distribution")
CARRYING_FLOW = ("transmission_capacity", "transmission_assurance")
