"""Machine elements. A formula takes plain numbers; a procedure takes quantities and returns a `Calc`."""
