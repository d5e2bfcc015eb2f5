"""The operability chapter."""
