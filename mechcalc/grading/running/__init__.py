"""Running students' code in a process of its own, within limits, to get its answers out as data."""
