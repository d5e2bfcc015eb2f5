"""The boxes chapter."""
