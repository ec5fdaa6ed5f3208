"""The tour: seven tables, three lives, and a score that only skill can earn. No screen here."""
