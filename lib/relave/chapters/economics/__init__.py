"""The economics chapter."""
