"""Moving data: one project as an archive, and a whole installation as a backup."""
