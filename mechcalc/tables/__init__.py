"""Standard sizes, materials and factors: teaching tables, to confirm against the standard or the maker."""
