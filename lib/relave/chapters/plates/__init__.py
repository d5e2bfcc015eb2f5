"""The plates chapter."""
