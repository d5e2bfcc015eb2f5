"""The launders chapter."""
