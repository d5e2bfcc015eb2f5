"""The properties chapter."""
