"""Functions that the released selection notebook calls, answered by the checks."""
