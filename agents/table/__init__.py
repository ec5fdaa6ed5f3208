"""The table that runs every game a person sees."""
