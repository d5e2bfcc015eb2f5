"""The barge chapter."""
