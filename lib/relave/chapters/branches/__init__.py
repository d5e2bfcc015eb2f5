"""The branches chapter."""
