"""Energy not served, and what a backup avoids of it."""
