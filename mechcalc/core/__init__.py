"""Units, typed input, formulas and the record of a calculation."""
