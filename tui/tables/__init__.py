"""Tables for this program's user: seated, set to their preferences, and saved as they go."""
