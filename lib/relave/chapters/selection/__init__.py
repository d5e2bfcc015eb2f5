"""The selection chapter."""
