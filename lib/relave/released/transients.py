"""Functions that the released transients notebook calls, answered by the checks."""
