"""The friction chapter."""
