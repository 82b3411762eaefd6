"""Machine-element design for teaching."""
