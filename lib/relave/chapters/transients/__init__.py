"""The transients chapter."""
