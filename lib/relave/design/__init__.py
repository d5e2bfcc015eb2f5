"""A case made into a System, and the conditions under which it is rated."""
