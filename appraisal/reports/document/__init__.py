"""A report as one neutral outline, and its two renderings: Word and PDF."""
