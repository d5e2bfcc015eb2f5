"""One writer for each deliverable, and what they share. `export` calls them."""
