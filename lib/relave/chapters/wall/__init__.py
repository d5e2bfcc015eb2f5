"""The wall chapter."""
