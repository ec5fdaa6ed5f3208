"""The table, and setting one up."""
