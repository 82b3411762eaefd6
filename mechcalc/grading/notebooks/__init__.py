"""Marking notebooks: reading one, rebuilding it on the released one, and what its answers earn."""
