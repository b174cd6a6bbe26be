"""The parts of `appraisal.series.tables`."""
