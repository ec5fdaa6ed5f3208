"""Play between machines. docs/network.md is the specification."""
