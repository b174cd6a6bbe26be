"""Draft → submitted → observed → resubmitted → approved or rejected."""
