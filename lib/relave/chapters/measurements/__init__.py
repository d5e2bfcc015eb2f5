"""The measurements chapter."""
