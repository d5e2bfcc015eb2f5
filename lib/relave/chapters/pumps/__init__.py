"""The pumps chapter."""
