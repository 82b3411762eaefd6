"""Getting the course to a student: copying it, packing it and opening it."""
