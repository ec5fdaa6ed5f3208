"""Play between machines."""
