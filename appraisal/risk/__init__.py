"""How wrong a VANBE may be: studies that vary a scenario’s inputs through its full model."""
